import { DatabaseUnavailable } from '#ledger';

/** Probes and scrapes give up sooner than requests do, and must have their answer by then. The work itself goes on. */
export function within<Result>(timeoutMs: number, work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new DatabaseUnavailable(`No answer came in ${timeoutMs} ms.`)), timeoutMs);
    void work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

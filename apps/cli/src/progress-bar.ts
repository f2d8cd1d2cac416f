const WIDTH = 30;
const REDRAW_MS = 100;
const CLEAR_LINE = '\r\u001b[K';

/** Shows long work on standard error, and only where that is a terminal. Call `clear` before printing the result. */
export class ProgressBar {
  private drawnAtMs = -Infinity;

  constructor(
    private readonly label: string,
    private readonly stream: Pick<NodeJS.WriteStream, 'isTTY' | 'write'> = process.stderr,
  ) {}

  /** With no total, shows the count alone. */
  update(done: number, total?: number): void {
    if (!this.stream.isTTY || performance.now() - this.drawnAtMs < REDRAW_MS) return;
    this.drawnAtMs = performance.now();
    this.stream.write(`${CLEAR_LINE}${this.label} ${total ? bar(done / total) : done.toLocaleString('en-US')}`);
  }

  clear(): void {
    if (this.drawnAtMs !== -Infinity) this.stream.write(CLEAR_LINE);
    this.drawnAtMs = -Infinity;
  }
}

function bar(fraction: number): string {
  const bounded = Math.min(1, Math.max(0, fraction));
  const filled = Math.floor(bounded * WIDTH);
  return `[${'#'.repeat(filled)}${'-'.repeat(WIDTH - filled)}] ${Math.floor(bounded * 100)}%`;
}

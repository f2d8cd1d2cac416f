import { STATUS_CODES } from 'node:http';
import { HttpException } from '@nestjs/common';
import { InputError } from '#accpl';
import { ArchiveUnavailable } from '#archive/store';
import { PastPruned } from '#history';
import { isUnavailable, LedgerUnavailable } from '#ledger';
import { Rejection } from '#licensing';

export interface ProblemBody {
  readonly type: string;
  readonly title: string;
  readonly status: number;
  readonly code: string;
  readonly detail: string;
}

export function problemBody(status: number, code: string, detail: string): ProblemBody {
  return { type: 'about:blank', title: STATUS_CODES[status] ?? 'Error', status, code, detail };
}

/** An RFC 9457 answer. Its `code` is stable; its detail may be reworded. */
export class Problem extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    detail: string,
    readonly extra: Record<string, unknown> = {},
  ) {
    super(detail);
  }

  get body(): ProblemBody {
    return { ...problemBody(this.status, this.code, this.message), ...this.extra };
  }
}

export function problemOf(error: unknown): Problem {
  if (error instanceof Problem) return error;
  if (error instanceof InputError) {
    return new Problem(400, error.code, error.message, { field: error.field, line: error.line, column: error.column });
  }
  if (error instanceof Rejection) return new Problem(error.status, error.code, error.message, error.extra);
  if (error instanceof LedgerUnavailable) return new Problem(503, error.code, error.message);
  if (error instanceof PastPruned) return new Problem(410, 'pruned', error.message);
  if (error instanceof ArchiveUnavailable) return new Problem(503, 'archive_unavailable', error.message);

  const status =
    error instanceof HttpException ? error.getStatus() : (error as { statusCode?: number } | null)?.statusCode;
  if (status !== undefined && status < 500 && error instanceof Error) {
    return new Problem(status, (STATUS_CODES[status] ?? 'error').toLowerCase().replaceAll(' ', '_'), error.message);
  }
  if (isUnavailable(error)) return new Problem(503, 'unavailable', 'The database is not answering. Try again shortly.');
  return new Problem(500, 'internal_error', 'Something went wrong in the service. Its log has the cause.');
}

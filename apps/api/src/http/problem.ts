import { STATUS_CODES } from 'node:http';
import { HttpException } from '@nestjs/common';
import { InputError } from '#accpl';
import { ArchiveUnavailable } from '#archive/store';
import { PastPruned } from '#history';
import { isUnavailable, LedgerUnavailable } from '#ledger';
import { Rejection } from '#licensing';
import { PROBLEMS, type ProblemCode } from './problem-codes.js';

export interface ProblemBody {
  readonly type: string;
  readonly title: string;
  readonly status: number;
  readonly code: string;
  readonly detail: string;
}

export function problemBody(code: ProblemCode, detail: string, status: number = PROBLEMS[code][0]): ProblemBody {
  return { type: 'about:blank', title: STATUS_CODES[status] ?? 'Error', status, code, detail };
}

/** An RFC 9457 answer. Its `code` is stable; its detail may be reworded. */
export class Problem extends Error {
  constructor(
    readonly code: ProblemCode,
    detail: string,
    readonly extra: Record<string, unknown> = {},
    readonly status: number = PROBLEMS[code][0],
  ) {
    super(detail);
  }

  get body(): ProblemBody {
    return { ...problemBody(this.code, this.message, this.status), ...this.extra };
  }
}

export function problemOf(error: unknown): Problem {
  if (error instanceof Problem) return error;
  if (error instanceof InputError) {
    const { code, message, field, line, column } = error;
    return new Problem(code as ProblemCode, message, { field, line, column }, 400);
  }
  if (error instanceof Rejection) return new Problem(error.code, error.message, error.extra);
  if (error instanceof LedgerUnavailable) return new Problem(error.code, error.message);
  if (error instanceof PastPruned) return new Problem('pruned', error.message);
  if (error instanceof ArchiveUnavailable) return new Problem('archive_unavailable', error.message);

  const status =
    error instanceof HttpException ? error.getStatus() : (error as { statusCode?: number } | null)?.statusCode;
  if (status !== undefined && status < 500 && error instanceof Error) {
    // The framework's own refusals are named after their status.
    const code = (STATUS_CODES[status] ?? 'error').toLowerCase().replaceAll(' ', '_');
    return new Problem(code as ProblemCode, error.message, {}, status);
  }
  if (isUnavailable(error)) return new Problem('unavailable', 'The database is not answering. Try again shortly.');
  return new Problem('internal_error', 'Something went wrong in the service. Its log has the cause.');
}

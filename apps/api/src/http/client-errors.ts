import type { ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { problemBody, type ProblemBody } from './problem.js';
import { PROBLEM_TYPE } from './problem.filter.js';
import { REQUEST_ID, requestIdOf } from './request-id.js';

/** The largest token, whose names and context are all quotes, is 95 kB once escaped and encoded. */
export const MAX_HEADER_BYTES = 128 * 1024;

function problemOf(code: string | undefined): ProblemBody {
  if (code === 'ERR_HTTP_REQUEST_TIMEOUT') {
    return problemBody('request_timeout', 'The request did not arrive in time, and nothing was done.');
  }
  if (code === 'HPE_HEADER_OVERFLOW') {
    const detail = `The address and the headers are over the limit of ${MAX_HEADER_BYTES / 1024} KiB.`;
    return problemBody('headers_too_large', detail);
  }
  return problemBody('bad_request', 'The request is not valid HTTP.');
}

/** Answers what Node refuses by itself, where there is a socket but no reply. */
export function answerClientError(error: NodeJS.ErrnoException, socket: Socket): void {
  const underWay = (socket as { _httpMessage?: ServerResponse | null })._httpMessage;
  if (socket.writable && !underWay?.headersSent) {
    const problem = problemOf(error.code);
    const requestId = requestIdOf(underWay?.req ?? { headers: {} });
    const body = JSON.stringify({ ...problem, requestId });
    const headers = [
      `Content-Type: ${PROBLEM_TYPE}`,
      `Content-Length: ${body.length}`,
      `${REQUEST_ID}: ${requestId}`,
      'Connection: close',
    ];
    socket.write([`HTTP/1.1 ${problem.status} ${problem.title}`, ...headers, '', body].join('\r\n'));
  }
  socket.destroy();
}

import type { IncomingMessage, ServerResponse } from 'node:http';

/** Opens a response to pages of any origin. True if the request was a preflight, which then has its answer. */
export function answerCors({ method, headers }: IncomingMessage, response: ServerResponse): boolean {
  response.setHeader('access-control-allow-origin', '*');
  response.setHeader('access-control-expose-headers', 'Link, *');
  const wanted = headers['access-control-request-method'];
  if (method !== 'OPTIONS' || !wanted) {
    return false;
  }
  response.setHeader('access-control-allow-methods', wanted);
  // By name, since `*` does not cover `Authorization`.
  response.setHeader('access-control-allow-headers', headers['access-control-request-headers'] ?? '*');
  response.writeHead(204).end();
  return true;
}

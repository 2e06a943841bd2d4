import { request as requestHttp } from 'node:http';
import { request as requestHttps } from 'node:https';
import type { LookupFunction } from 'node:net';
import type { Readable } from 'node:stream';
import type { Exchange, IController } from './Exchange';

/** undici drops a connection on which a `100 Continue` comes unasked. */
export function isAboutContinue(error: unknown): boolean {
  return (error as { code?: string }).code === 'UND_ERR_SOCKET' && (error as Error).message === 'bad response';
}

/** Makes an exchange with Node.js's own client, which passes over such a response as RFC 9110 wants. */
export function withNodeHttp(exchange: Exchange, options: { lookup: LookupFunction; maxHeaderSize: number }): void {
  const { origin, path, method, headers, body: sent } = exchange.message;
  const request = (origin.startsWith('https:') ? requestHttps : requestHttp)(origin, {
    ...options,
    path,
    method,
    headers,
    agent: false,
  });
  let body: Readable | undefined;
  const controller: IController = {
    abort: (reason: Error) => void request.destroy(reason),
    pause: () => void body?.pause(),
    resume: () => void body?.resume(),
  };
  const onError = (error: Error): void => exchange.onResponseError(controller, error);
  exchange.onRequestStart(controller);
  request.on('error', onError).on('response', response => {
    exchange.onResponseStart(controller, response.statusCode!, response.headers, response.statusMessage);
    body = response
      .on('error', onError)
      .on('data', chunk => exchange.onResponseData(controller, chunk))
      .on('end', () => exchange.onResponseEnd());
  });
  request.end(sent);
}

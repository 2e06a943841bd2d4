import { request as requestHttp } from 'node:http';
import { request as requestHttps } from 'node:https';
import type { LookupFunction } from 'node:net';
import type { Dispatcher } from 'undici';
import type { Exchange } from './Exchange';

/** undici drops a connection on which a `100 Continue` comes unasked. */
export function isAboutContinue(error: unknown): boolean {
  return (error as { code?: string }).code === 'UND_ERR_SOCKET' && (error as Error).message === 'bad response';
}

/** Makes an exchange with Node.js's own client, which passes over such a response as RFC 9110 wants. */
export function withNodeHttp(
  url: string,
  options: {
    method: string;
    headers: Record<string, string>;
    body?: string;
    lookup: LookupFunction;
    maxHeaderSize: number;
  },
  exchange: Exchange,
): void {
  const request = (url.startsWith('https:') ? requestHttps : requestHttp)(url, { ...options, agent: false });
  const controller = { abort: (reason: Error) => void request.destroy(reason) } as Dispatcher.DispatchController;
  const onError = (error: Error): void => exchange.onResponseError(controller, error);
  exchange.onRequestStart(controller);
  request.on('error', onError).on('response', response => {
    exchange.onResponseStart(controller, response.statusCode!, response.headers, response.statusMessage);
    response
      .on('error', onError)
      .on('data', chunk => exchange.onResponseData(controller, chunk))
      .on('end', () => exchange.onResponseEnd());
  });
  request.end(options.body);
}

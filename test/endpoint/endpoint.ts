// An endpoint over a Web of a few lines.
import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import { get } from 'node:http';
import type { IEndpoint, IEndpointOptions } from '@mapless/endpoint';
import { serveEndpoint } from '@mapless/endpoint';
import type { TinyWeb } from '../support/tinyWeb';
import { engine } from '../support/tinyWeb';

export const DOCUMENTS = {
  a: '<a> <name> "A" ; <knows> <b>, <gone> .',
  b: '<b> <name> "Bé" ; <knows> <c> .',
  c: '<c> <name> "C" .',
};
export const NAMES = 'SELECT ?name { <a> <knows>* ?x . ?x <name> ?name }';

export interface ITestEndpoint extends IEndpoint {
  urlOf(parameters: Record<string, string>, route?: string): string;
  get(parameters: Record<string, string>, headers?: Record<string, string>): Promise<Response>;
  /** With Node.js's own client, which sends any header and shows trailers. */
  raw(parameters: Record<string, string>, headers?: Record<string, string>): Promise<IncomingMessage>;
  /** Resolves once no query holds a place. */
  idle(): Promise<void>;
}

const open: IEndpoint[] = [];

export async function endpointOver(web: TinyWeb, options: IEndpointOptions = {}): Promise<ITestEndpoint> {
  const context = web.context(options.context as object);
  const endpoint = await serveEndpoint(engine, { port: 0, grace: 1, ...options, context });
  open.push(endpoint);
  const urlOf: ITestEndpoint['urlOf'] = (parameters, route = 'sparql') =>
    `${endpoint.url}${route}?${new URLSearchParams(parameters)}`;
  return {
    ...endpoint,
    urlOf,
    get: (parameters, headers) => fetch(urlOf(parameters), { headers }),
    raw: async (parameters, headers) => (await once(get(urlOf(parameters), { headers }), 'response'))[0],
    async idle() {
      while ((await (await fetch(`${endpoint.url}health`)).json()).queries > 0) {
        await new Promise(setImmediate);
      }
    },
  };
}

export async function closeEndpoints(): Promise<void> {
  await Promise.all(open.splice(0).map(endpoint => endpoint.close()));
}

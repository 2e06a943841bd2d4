import { once } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import type { Answer } from './answer';
import { answerWith } from './answer';
import { serviceDescription } from './description';
import { negotiate } from './formats';
import { Gate } from './Gate';
import type { IEndpointEngine, IEndpointOptions } from './options';
import { ENDPOINT_DEFAULTS } from './options';
import { parametersOf } from './parameters';
import type { IOrder } from './Policy';
import { Policy } from './Policy';
import { Queries } from './Queries';
import { Refusal } from './Refusal';
import { replyTo } from './Reply';
import { contentType } from './sendResults';
import type { ISettings } from './wire';

const REQUEST_TIMEOUT_MS = 30_000;
const READ = ['GET', 'HEAD'];
/** The editor writes its own style sheet. */
const CONTENT_POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self'; connect-src 'self'; " +
  "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

export interface IEndpoint {
  /** The root, with a slash at its end. Queries go to `sparql` below it. */
  url: string;
  /** Takes no more queries, gives those under way the `grace` to end, and closes every connection. */
  close(): Promise<void>;
}

interface IRoute {
  methods: string[];
  /** It tells nothing about the data, so a link on any site may lead to it. */
  isPublic?: boolean;
  respond(request: IncomingMessage, response: ServerResponse, url: URL): unknown;
}

/** Serves an engine over the SPARQL 1.1 Protocol. A wrong option or seed rejects before it listens. */
export function serveEndpoint(engine: IEndpointEngine, options: IEndpointOptions = {}): Promise<IEndpoint> {
  return serveAnswers(engine, options, answerWith(engine));
}

/** The same, with the queries answered elsewhere. The engine only describes the service. */
export async function serveAnswers(
  engine: IEndpointEngine,
  options: IEndpointOptions,
  answer: Answer,
): Promise<IEndpoint> {
  const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  const { host, port, maxQueries, maxRequestBytes, grace } = { ...ENDPOINT_DEFAULTS, ...given };
  const gate = new Gate(options.cors ?? [], options.allowHost ?? []);
  const policy = new Policy(options.context ?? {}, options.partial ?? false);
  const queries = new Queries(maxQueries, grace);
  const written = Object.keys(await engine.getResultMediaTypes());
  const settings: ISettings = {
    seeds: policy.seeds,
    baseIRI: policy.context.baseIRI,
    strategies: policy.offered(await engine.strategies(policy.context)),
    focus: policy.context.focus === true,
    bounds: policy.bounds,
    examples: options.examples ?? [],
  };

  async function orderOf(request: IncomingMessage, url: URL): Promise<IOrder> {
    gate.checkUnmarked(request);
    return policy.orderOf(await parametersOf(request, url, maxRequestBytes), `${url.origin}/sparql`);
  }

  async function sparql(request: IncomingMessage, response: ServerResponse, url: URL): Promise<void> {
    const { accept } = request.headers;
    if (request.method !== 'POST' && !url.search) {
      const type = negotiate(accept, 'quads', written);
      const { data } = await engine.resultToString(serviceDescription(url.href, written), type);
      const body = await text(data);
      response.writeHead(200, { 'content-type': contentType(type) }).end(body);
    } else if (request.method === 'HEAD') {
      throw new Refusal(405, 'A query takes GET or POST.', { allow: 'GET, POST' });
    } else {
      const order = await orderOf(request, url);
      await answer(
        { route: 'sparql', order, accept, written },
        replyTo(response),
        queries.admit(response, order.context.timeout),
      );
    }
  }

  async function events(request: IncomingMessage, response: ServerResponse, url: URL): Promise<void> {
    const order = await orderOf(request, url);
    await answer({ route: 'events', order }, replyTo(response), queries.admit(response, order.context.timeout));
  }

  const health = (_: unknown, response: ServerResponse): void =>
    sendJson(response, queries.closing ? 503 : 200, {
      status: queries.closing ? 'closing' : 'ok',
      queries: queries.size,
    });

  const routes = new Map<string, IRoute>([
    ['/sparql', { methods: [...READ, 'POST'], respond: sparql }],
    ['/events', { methods: ['GET', 'POST'], respond: events }],
    ['/settings', { methods: READ, respond: (_, response) => sendJson(response, 200, settings) }],
    ['/health', { methods: READ, isPublic: true, respond: health }],
  ]);
  for (const [path, { type, body }] of options.page ?? []) {
    const respond: IRoute['respond'] = (_, response) => response.writeHead(200, { 'content-type': type }).end(body);
    routes.set(path, { methods: READ, isPublic: true, respond });
  }

  async function handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    response.setHeader('cache-control', 'no-store');
    response.setHeader('x-content-type-options', 'nosniff');
    response.setHeader('content-security-policy', CONTENT_POLICY);
    const url = urlOf(request, root);
    const route = routes.get(url.pathname);
    // A load balancer asks for the health under whatever address it has.
    if (route?.respond !== health) {
      gate.checkHost(request, address.address);
    }
    if (!route) {
      throw new Refusal(404, `There is nothing at ${url.pathname}. Queries go to /sparql.`);
    }
    if (!route.isPublic) {
      gate.checkOrigin(request, response);
    }
    const allow = route.methods.join(', ');
    if (request.method === 'OPTIONS') {
      response.writeHead(204, { allow, 'access-control-allow-methods': allow }).end();
    } else if (route.methods.includes(request.method!)) {
      await route.respond(request, response, url);
    } else {
      throw new Refusal(405, `${url.pathname} takes ${allow}.`, { allow });
    }
  }

  const server = createServer({ requestTimeout: REQUEST_TIMEOUT_MS }, (request, response) => {
    handle(request, response).catch(error => refuse(response, Refusal.from(error)));
  });
  await once(server.listen(port, host), 'listening');
  const address = server.address() as AddressInfo;
  const root = `http://${address.family === 'IPv6' ? `[${address.address}]` : address.address}:${address.port}/`;
  let closed: Promise<void> | undefined;
  const close = async (): Promise<void> => {
    await queries.close();
    await new Promise(resolve => server.close(resolve).closeAllConnections());
  };
  return { url: root, close: () => (closed ??= close()) };
}

function urlOf({ url, headers }: IncomingMessage, root: string): URL {
  const scheme = headers['x-forwarded-proto'] === 'https' ? 'https' : 'http';
  const base = headers.host ? `${scheme}://${headers.host}` : root;
  if (!URL.canParse(url!, base)) {
    throw new Refusal(400, 'The URL of the request is malformed.');
  }
  return new URL(url!, base);
}

function sendJson(response: ServerResponse, status: number, value: unknown): void {
  response.writeHead(status, { 'content-type': 'application/json' }).end(`${JSON.stringify(value)}\n`);
}

function refuse(response: ServerResponse, { status, message, headers }: Refusal): void {
  if (response.headersSent) {
    // The status is out. A response that lacks its last chunk is an error to every HTTP client.
    response.req.socket.destroySoon();
  } else {
    response.writeHead(status, { ...headers, 'content-type': 'text/plain; charset=utf-8' }).end(`${message}\n`);
  }
}

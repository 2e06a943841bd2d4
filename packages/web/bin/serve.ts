import { type IServedWeb, type IWeb, serveWeb } from '../lib';

export interface IServeFlags {
  port?: number;
  latency?: number;
  cors?: boolean;
  quiet?: boolean;
}

/** Serves until a signal stops it. The addresses go to standard output and the request log to standard error. */
export async function serve(
  web: IWeb,
  { port, latency, cors, quiet }: IServeFlags,
  facts: string[] = [],
): Promise<void> {
  let server: IServedWeb;
  try {
    server = await serveWeb(web, {
      port,
      latency,
      cors,
      keepRequests: false,
      onRequest: quiet ? undefined : ({ status, method, url }) => console.error(`${status} ${method} ${url}`),
    });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EADDRINUSE') {
      throw new Error(`Port ${port} is in use. Leave out --port to get a free one.`, { cause: error });
    }
    throw error;
  }
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(signal, () => void server.close().then(() => process.exit()));
  }
  console.log([...facts, `URL:       ${server.url}`, `Proxy:     ${server.proxy}`].join('\n'));
}

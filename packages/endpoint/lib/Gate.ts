import type { IncomingMessage, ServerResponse } from 'node:http';
import { UsageError } from '@mapless/model';
import { Refusal } from './Refusal';

const LOOPBACK = /^(?:(?:.+\.)?localhost|(?:::ffff:)?127(?:\.\d+){3}|\[?::1\]?)$/u;

/** Scripts that call themselves Mozilla, such as PowerShell, name no rendering engine. */
const BROWSER = /^Mozilla\/.*(?:AppleWebKit|Gecko|Trident)\//u;
const OTHER_SITE = 'This server takes no requests from other sites. Its operator can add --cors ORIGIN.';

function parsed(url: string): URL | undefined {
  return URL.canParse(url) ? new URL(url) : undefined;
}

/** Keeps the pages of other sites from using a server that their visitor's browser can reach. */
export class Gate {
  private readonly origins: string[];
  private readonly names: string[];

  public constructor(cors: readonly string[], allowHost: readonly string[]) {
    this.origins = cors.map(origin => {
      if (origin !== '*' && !/^https?:$/u.test(parsed(origin)?.protocol ?? '')) {
        throw new UsageError(`--cors takes * or an origin such as https://example.org, not ${JSON.stringify(origin)}.`);
      }
      return parsed(origin)?.origin ?? origin;
    });
    this.names = allowHost.map(name => {
      const url = name.includes('/') ? undefined : parsed(`http://${name}`);
      if (!url) {
        throw new UsageError(`--allow-host takes a name such as example.org, not ${JSON.stringify(name)}.`);
      }
      return url.hostname;
    });
  }

  /** A site can point its own name at this machine (DNS rebinding), but cannot hide that name. */
  public checkHost({ headers }: IncomingMessage, listeningOn: string): void {
    const name = parsed(`http://${headers.host ?? 'localhost'}`)?.hostname ?? '';
    const anyName = !LOOPBACK.test(listeningOn) && this.names.length === 0;
    if (!anyName && !LOOPBACK.test(name) && !this.names.includes(name)) {
      throw new Refusal(403, `This server does not answer as ${name}. Its operator can add --allow-host ${name}.`);
    }
  }

  /** Without CORS another site could not read the answer, but it could still start the walk. */
  public checkOrigin({ headers }: IncomingMessage, response: ServerResponse): void {
    const { origin, host, 'sec-fetch-site': site } = headers;
    const isOpen = this.origins.includes('*');
    response.setHeader('vary', 'Accept, Origin');
    if (isOpen || (origin !== undefined && this.origins.includes(origin))) {
      response.setHeader('access-control-allow-origin', isOpen ? '*' : origin!);
      response.setHeader('access-control-allow-headers', 'Accept, Authorization, Content-Type');
      response.setHeader('access-control-expose-headers', '*');
      return;
    }
    const isOwn = site ? site === 'same-origin' || site === 'none' : !origin || parsed(origin)?.host === host;
    if (!isOwn) {
      throw new Refusal(403, OTHER_SITE);
    }
  }

  /**
   * Under a plain `http` name, a browser marks the `GET` of an image, a script or a frame with neither header that
   * `checkOrigin` goes by, and the page can hold back the `Referer`. Such a request has to show that it is the server's own.
   */
  public checkUnmarked({ headers }: IncomingMessage): void {
    const { origin, referer, host, accept = '', 'user-agent': agent = '' } = headers;
    if (this.origins.includes('*') || (origin ?? headers['sec-fetch-site']) !== undefined) {
      return;
    }
    const from = parsed(referer ?? '');
    // Node's `fetch` sends `Sec-Fetch-Mode` alone, which no page can make a browser do.
    const isBrowser =
      BROWSER.test(agent) && headers['accept-language'] !== undefined && headers['sec-fetch-mode'] === undefined;
    if (
      from
        ? from.host !== host && !this.origins.includes(from.origin)
        : isBrowser || (accept.startsWith('image/') && !accept.includes('text/html'))
    ) {
      throw new Refusal(
        403,
        from
          ? OTHER_SITE
          : 'This browser does not say which site sent the query. Use the explorer, or send it by POST.',
      );
    }
  }
}

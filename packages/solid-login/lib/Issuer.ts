import { messageOf } from '@mapless/model/lib/internal';
import { decodeJwt } from 'jose';
import { Dpop } from './Dpop';

const TIMEOUT_MS = 30_000;

export interface IClient {
  id: string;
  secret?: string;
}

export interface IToken {
  value: string;
  webId: string;
  /** By `Date.now()`: when it was asked for, and when it ends. */
  issued: number;
  expires: number;
  refresh?: string;
}

type Json = Partial<Record<string, string>>;

/** A Solid-OIDC identity provider. What it says comes over TLS from itself, so its tokens need no check of their signature. */
export class Issuer {
  public readonly dpop = new Dpop();
  private settings?: Json;

  public constructor(public readonly url: string) {}

  public async endpoint(name: 'authorization' | 'token' | 'registration'): Promise<string> {
    this.settings ??= await this.read(() =>
      fetch(`${this.url.replace(/\/$/u, '')}/.well-known/openid-configuration`, {
        signal: AbortSignal.timeout(TIMEOUT_MS),
      }),
    );
    const url = this.settings[`${name}_endpoint`];
    if (!url || !isSecure(url)) {
      throw this.failure(`it has no secure ${name} endpoint`);
    }
    return url;
  }

  /** Registers a client that has no secret (RFC 7591). */
  public async register(metadata: object): Promise<IClient> {
    const url = await this.endpoint('registration');
    const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(metadata) };
    const { client_id: id, client_secret: secret } = await this.read(() =>
      fetch(url, { ...init, signal: AbortSignal.timeout(TIMEOUT_MS) }),
    );
    return { id: id!, secret };
  }

  public async token({ id, secret }: IClient, grant: Record<string, string>): Promise<IToken> {
    const url = await this.endpoint('token');
    const headers = new Headers(
      secret === undefined
        ? {}
        : { authorization: `Basic ${btoa(`${encodeURIComponent(id)}:${encodeURIComponent(secret)}`)}` },
    );
    const body = new URLSearchParams({ ...grant, ...(secret === undefined && { client_id: id }) });
    const issued = Date.now();
    const answer = await this.read(() =>
      this.dpop.fetch(url, {
        method: 'POST',
        headers,
        body,
        redirect: 'error',
        signal: AbortSignal.timeout(TIMEOUT_MS),
      }),
    );
    const claims = { ...claimsOf(answer.access_token), ...claimsOf(answer.id_token) };
    const webId = [claims.webid, claims.sub].find(claim => /^https?:\/\//u.test(String(claim)));
    if (!answer.access_token || !webId) {
      throw this.failure('it gave no token for a WebID');
    }
    const expires = issued + Number(answer.expires_in ?? Infinity) * 1000;
    return { value: answer.access_token, webId: String(webId), issued, expires, refresh: answer.refresh_token };
  }

  /** It quotes no more of a response than its error, since the rest may hold a token. */
  public failure(reason: string): Error {
    return new Error(`Cannot log in at ${this.url}: ${reason}`);
  }

  private async read(send: () => Promise<Response>): Promise<Json> {
    const response = await send().catch((error: Error) => {
      const cause = (error.cause ?? error) as NodeJS.ErrnoException;
      throw this.failure(messageOf(cause) || String(cause.code));
    });
    const json = (await response.json().catch(() => undefined)) as Json | undefined;
    if (!response.ok || !json) {
      const said = [json?.error, json?.error_description && `(${json.error_description})`].filter(Boolean).join(' ');
      throw this.failure(said || (response.ok ? 'it is no identity provider' : `it answered ${response.status}`));
    }
    return json;
  }
}

export function isSecure(url: string): boolean {
  const { protocol, hostname } = URL.canParse(url) ? new URL(url) : { protocol: '', hostname: '' };
  return (
    protocol === 'https:' ||
    (protocol === 'http:' && /^(?:(?:.+\.)?localhost|127(?:\.\d+){3}|\[::1\])$/u.test(hostname))
  );
}

function claimsOf(token = ''): Record<string, unknown> {
  try {
    return decodeJwt(token);
  } catch {
    return {};
  }
}

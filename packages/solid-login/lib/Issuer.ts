import { messageOf } from '@mapless/model';
import { decodeJwt } from 'jose';
import { Dpop } from './Dpop';
import { isSecure } from './origins';

const TIMEOUT_MS = 30_000;

export interface IClient {
  id: string;
  secret?: string;
}

export interface IToken {
  value: string;
  /** How it is sent: with a proof of the key that it is bound to, or by itself. */
  type: 'DPoP' | 'Bearer';
  webId: string;
  /** By `Date.now()`: when it was asked for, and when it ends. */
  issued: number;
  expires: number;
  refresh?: string;
}

type Json = Partial<Record<string, string>>;

/** A Solid-OIDC identity provider. Its tokens come straight from it over TLS, so their signatures are not checked. */
export class Issuer {
  public readonly dpop: Dpop;
  private settings?: Json;

  /** @param keys What the tokens are bound to. By default, they are new. */
  public constructor(
    public readonly url: string,
    keys?: CryptoKeyPair,
  ) {
    this.dpop = new Dpop(keys);
  }

  public async endpoint(name: 'authorization' | 'token' | 'registration'): Promise<string> {
    this.settings ??= await this.discover();
    const url = this.settings[`${name}_endpoint`];
    if (!url || !isSecure(url)) {
      throw this.failure(`it has no secure ${name} endpoint`);
    }
    return url;
  }

  public isNamedBy(url: string): boolean {
    return comparable(url) === comparable(this.url);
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
    const type = typeOf(answer);
    if (!type) {
      throw this.failure(`it gave a token of the type ${JSON.stringify(answer.token_type)}, and not DPoP or Bearer`);
    }
    const expires = issued + Number(answer.expires_in ?? Infinity) * 1000;
    return { value: answer.access_token, type, webId: String(webId), issued, expires, refresh: answer.refresh_token };
  }

  /** A reason must quote no more of a response than its error, since the rest may hold a token. */
  public failure(reason: string): Error {
    return new Error(`Cannot log in at ${this.url}: ${reason}`);
  }

  /** Reads the issuer's settings. They count only if they are its own (OpenID Connect Discovery, section 4.3). */
  private async discover(): Promise<Json> {
    const settings = await this.read(async () => {
      const response = await fetch(`${this.url.replace(/\/$/u, '')}/.well-known/openid-configuration`, {
        signal: AbortSignal.timeout(TIMEOUT_MS),
      });
      if (response.redirected && !isSecure(response.url)) {
        throw new Error('its discovery document comes over plain HTTP');
      }
      return response;
    });
    const { issuer } = settings;
    if (typeof issuer !== 'string' || !this.isNamedBy(issuer)) {
      throw this.failure(
        `its discovery document names ${issuer ? `another issuer, ${JSON.stringify(issuer)}` : 'no issuer'}`,
      );
    }
    return settings;
  }

  private async read(send: () => Promise<Response>): Promise<Json> {
    const response = await send().catch((error: Error) => {
      throw this.failure(reasonOf(error));
    });
    const json = (await response.json().catch(() => undefined)) as Json | undefined;
    if (!response.ok || !json) {
      const said = [json?.error, json?.error_description && `(${json.error_description})`].filter(Boolean).join(' ');
      throw this.failure(said || (response.ok ? 'it is no identity provider' : `it answered ${response.status}`));
    }
    return json;
  }
}

/** Why a request got no answer. Node.js gives a cause, and a browser does not. */
function reasonOf(error: Error): string {
  if (error.name === 'TimeoutError') {
    return `it did not answer within ${TIMEOUT_MS / 1000} seconds`;
  }
  if (error.name === 'TypeError' && !error.cause) {
    return 'it cannot be reached, or is no identity provider';
  }
  const cause = (error.cause ?? error) as NodeJS.ErrnoException;
  return messageOf(cause) || String(cause.code);
}

/**
 * A token that names a key is bound to it. Node Solid Server calls such a token `Bearer`, and yet wants the proof.
 * Gives nothing for a type that is unknown, which a client must not use (RFC 6749, section 7.1).
 */
function typeOf({ token_type: type = 'DPoP', access_token: token }: Json): IToken['type'] | undefined {
  const name = String(type).toLowerCase();
  if (name === 'bearer') {
    return claimsOf(token).cnf ? 'DPoP' : 'Bearer';
  }
  return name === 'dpop' ? 'DPoP' : undefined;
}

/** The form in which two URLs of an issuer are compared. Users often leave out a final slash, or add one. */
function comparable(url: string): string {
  return (URL.canParse(url) ? new URL(url).href : url).replace(/\/$/u, '');
}

function claimsOf(token = ''): Record<string, unknown> {
  try {
    return decodeJwt(token);
  } catch {
    return {};
  }
}

import type { ILookUpOptions } from '@mapless/model';
import { documentUrl, optionError } from '@mapless/model';
import type { Guard } from './Guard';
import { rootOf } from './Guard';

/** Basic credentials, by the origin that they are meant for. */
export class Logins {
  private readonly byOrigin = new Map<string, string>();

  public constructor(
    private readonly options: ILookUpOptions,
    private readonly guard: Guard,
  ) {}

  /** @param inferred Seeds from the query. Those are often vocabularies, which must not get a password. */
  public add(given: readonly string[], inferred: readonly string[]): void {
    const { httpAuth, untrustedSeeds } = this.options;
    if (httpAuth !== undefined) {
      const seeds = (given.length > 0 ? given : inferred).map(seed => documentUrl(seed)!);
      const origins = new Set(seeds.filter(seed => !untrustedSeeds || this.guard.allows(seed)).map(rootOf));
      if (given.length === 0 && origins.size > 1) {
        throw optionError('httpAuth', 'could be for any of the origins in the query. Give the seeds that it is for.');
      }
      origins.forEach(origin => this.byOrigin.set(origin, basic(bytesOf(httpAuth))));
    }
    for (const seed of [...inferred, ...given]) {
      const authorization = authorizationIn(seed);
      if (authorization) {
        this.byOrigin.set(rootOf(documentUrl(seed)!), authorization);
      }
    }
  }

  /** The `Authorization` header for a URL. */
  public for(url: string): string | undefined {
    return this.byOrigin.size === 0 ? undefined : this.byOrigin.get(rootOf(url));
  }
}

/** The `Authorization` header for the `user:password@` of a URL. */
export function authorizationIn(url: string): string | undefined {
  const { username, password } = new URL(url);
  const decode = (_: string, hex: string): string => String.fromCharCode(Number.parseInt(hex, 16));
  return username || password ? basic(`${username}:${password}`.replaceAll(/%([\da-f]{2})/giu, decode)) : undefined;
}

function bytesOf(text: string): string {
  return String.fromCharCode(...new TextEncoder().encode(text));
}

function basic(bytes: string): string {
  return `Basic ${btoa(bytes)}`;
}

import type { IHttpClient, ILookUpOptions, IWalkOptions } from '@mapless/model';
import { documentUrl } from '@mapless/model';
import { isPrivateAddress, literalAddress } from './addresses';

export class PrivateAddressError extends Error {}

/** A host with addresses of both kinds is guarded like a private one, and believed like a public one. */
export type Zone = 'public' | 'private' | 'mixed';

/** The scheme and authority of a normalized URL, with the slash after them. */
export function rootOf(url: string): string {
  return url.slice(0, url.indexOf('/', 'https://'.length) + 1);
}

/** Keeps what strangers have written from leading to private addresses. */
export class Guard {
  private readonly allowed: string[];
  private readonly zones = new Map<string, Zone>();

  public constructor(
    private readonly client: IHttpClient,
    private readonly options: ILookUpOptions & Pick<IWalkOptions, 'within'>,
  ) {
    this.allowed = [...options.allowPrivate, ...options.within].map(prefix => documentUrl(prefix)!);
  }

  /** Whether the user has named a prefix of this URL. */
  public allows(url: string): boolean {
    return this.allowed.some(prefix => url.startsWith(prefix));
  }

  /**
   * Throws for a URL that must not be requested.
   * @param trusted The URL comes from the user or from a private document.
   */
  public check(url: string, zone: Zone, trusted: boolean): void {
    const { untrustedSeeds } = this.options;
    if (zone !== 'public' && (untrustedSeeds || !trusted) && !this.allows(url)) {
      const source = untrustedSeeds ? 'an untrusted query' : 'a public document';
      throw new PrivateAddressError(`A private address, which ${source} may not lead to (--allow-private)`);
    }
  }

  /** The zone of a URL, if its host has been resolved. */
  public known(url: string): Zone | undefined {
    return this.zones.get(rootOf(url));
  }

  /** What the client resolves the host of a URL to. Gives nothing for a host that needs no resolver. */
  public async addressesOf(url: string): Promise<readonly string[] | undefined> {
    const { hostname } = new URL(url);
    if (literalAddress(hostname)) {
      return undefined;
    }
    // Behind a prefix proxy, a name means what the proxy takes it to mean.
    return this.options.proxy ? [] : ((await this.client.addressesOf?.(hostname)) ?? []);
  }

  public async resolve(url: string): Promise<Zone> {
    const addresses = (await this.addressesOf(url)) ?? [literalAddress(new URL(url).hostname)!];
    const count = addresses.filter(isPrivateAddress).length;
    const zone = count === 0 ? 'public' : count === addresses.length ? 'private' : 'mixed';
    // A client that cannot tell yet may be able to later.
    if (addresses.length > 0 || this.options.proxy) {
      this.zones.set(rootOf(url), zone);
    }
    return zone;
  }
}

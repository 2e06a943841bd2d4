import type { LookupAddress } from 'node:dns';
import dns from 'node:dns';
import type { LookupFunction } from 'node:net';
import { timeoutError } from '@mapless/look-up';
import type { ILookUpOptions } from '@mapless/model';
import { MAX_DELAY_MS } from './settings';

/** For `net.connect`: gives these addresses, whatever the name. */
export function lookupOf(addresses: LookupAddress[]): LookupFunction {
  return (_hostname, { all }, callback) =>
    process.nextTick(() =>
      all ? callback(null, addresses) : callback(null, addresses[0].address, addresses[0].family),
    );
}

/**
 * Resolves each host name once for a query, failures included. Connections thus go to the very addresses that the
 * guard has checked, whatever a name server says the next time.
 */
export class Resolver {
  private readonly hosts = new Map<string, Promise<LookupAddress[]>>();
  private readonly timers = new Set<NodeJS.Timeout>();

  public constructor(private readonly options: ILookUpOptions) {}

  public resolve(hostname: string): Promise<LookupAddress[]> {
    if (!this.hosts.has(hostname)) {
      this.hosts.set(hostname, this.ask(hostname));
    }
    return this.hosts.get(hostname)!;
  }

  /** For `net.connect`, where the name is not known beforehand. */
  public readonly lookup: LookupFunction = (hostname, options, callback) => {
    this.resolve(hostname).then(
      found => lookupOf(found)(hostname, options, callback),
      error => callback(error, ''),
    );
  };

  public close(): void {
    this.timers.forEach(clearTimeout);
  }

  private ask(hostname: string): Promise<LookupAddress[]> {
    return new Promise((resolve, reject) => {
      const delay = Math.min(this.options.httpTimeout, MAX_DELAY_MS);
      const timer = setTimeout(() => reject(timeoutError(this.options)), delay);
      this.timers.add(timer);
      const attempt = (isLast: boolean): void =>
        dns.lookup(hostname, { all: true }, (error, addresses) => {
          if (error?.code === 'EAI_AGAIN' && !isLast) {
            return attempt(true);
          }
          clearTimeout(timer);
          this.timers.delete(timer);
          return error ? reject(error) : resolve(addresses);
        });
      attempt(false);
    });
  }
}

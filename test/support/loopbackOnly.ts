import dns from 'node:dns';
import type { LookupFunction } from 'node:net';
import { isIP, Socket } from 'node:net';

const LOOPBACK = /^(?:localhost|127(?:\.\d{1,3}){3}|::1)$/u;
const GUARDED = Symbol.for('mapless.loopbackOnly');

type Target = { host?: string; path?: string; lookup?: LookupFunction };

function refusal(host: string): Error {
  return new Error(`A test tried to connect to ${host}, which is not loopback`);
}

/** Lets a name through if it resolves to loopback alone, as it does when a test has stubbed the resolver. */
function guarded(lookup: LookupFunction): LookupFunction {
  return (host, options, callback) =>
    lookup(host, options, (error, found, family) => {
      const addresses = Array.isArray(found) ? found.map(({ address }) => address) : [found];
      callback(error ?? (addresses.every(address => LOOPBACK.test(address)) ? null : refusal(host)), found, family);
    });
}

// Jest gives every test file the same `node:net`, so the guard is installed once per process.
if (!(GUARDED in Socket)) {
  Object.defineProperty(Socket, GUARDED, { value: true });
  // No name is sent to a name server either.
  const { lookup } = dns;
  dns.lookup = ((host: string, ...args: unknown[]) =>
    LOOPBACK.test(host) || isIP(host)
      ? Reflect.apply(lookup, dns, [host, ...args])
      : process.nextTick(args.at(-1) as () => void, refusal(host))) as typeof lookup;
  const connect = Socket.prototype.connect;
  Socket.prototype.connect = function (this: Socket, ...args: unknown[]): Socket {
    const [first, second] = args.flat();
    const target: Target = typeof first === 'object' ? (first as Target) : { host: second as string };
    const host = typeof target.host === 'string' ? target.host : 'localhost';
    if (target.lookup && !isIP(host)) {
      target.lookup = guarded(target.lookup);
    } else if (!target.path && !LOOPBACK.test(host)) {
      process.nextTick(() => this.destroy(refusal(host)));
      return this;
    }
    return Reflect.apply(connect, this, args);
  };
}

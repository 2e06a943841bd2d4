import { Socket } from 'node:net';

const LOOPBACK = /^(?:localhost|127(?:\.\d{1,3}){3}|::1)$/u;
const GUARDED = Symbol.for('mapless.loopbackOnly');

type Target = { host?: string; path?: string };

// Jest gives every test file the same `node:net`, so the guard is installed once per process.
if (!(GUARDED in Socket)) {
  Object.defineProperty(Socket, GUARDED, { value: true });
  const connect = Socket.prototype.connect;
  Socket.prototype.connect = function (this: Socket, ...args: unknown[]): Socket {
    const [first, second] = args.flat();
    const target: Target = typeof first === 'object' ? (first as Target) : { host: second as string };
    const host = typeof target.host === 'string' ? target.host : 'localhost';
    if (!target.path && !LOOPBACK.test(host)) {
      process.nextTick(() => this.destroy(new Error(`A test tried to connect to ${host}, which is not loopback`)));
      return this;
    }
    return Reflect.apply(connect, this, args);
  };
}

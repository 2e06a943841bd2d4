import { once } from 'node:events';
import type { AddressInfo, Server, Socket } from 'node:net';
import { connect, createServer } from 'node:net';
import { inFolder } from '../../support/command';
import { certificateIn, listenSecurely } from '../../support/secureServers';
import { TURTLE } from '../../support/servers';
import { median } from '../statistics';
import { printTable } from '../table';
import { timeProcess } from '../timeProcess';

const ROUND_TRIP_MS = 50;
const DOCUMENTS = 60;

/** Delays every packet, and a new connection by the round trip of its TCP handshake. */
function distant(port: number): Server {
  const relay = (from: Socket, to: Socket): unknown =>
    from
      .setNoDelay()
      .on('data', chunk => setTimeout(() => to.write(chunk), ROUND_TRIP_MS / 2))
      .on('close', () => to.destroy())
      .on('error', () => undefined);
  return createServer(near =>
    setTimeout(() => {
      const far = connect(port, '127.0.0.1');
      relay(near, far);
      relay(far, near);
    }, ROUND_TRIP_MS),
  );
}

/** A seed and its links over TLS, in each protocol, and again on the connections that the first query has left. */
export function tls(runs: number): Promise<boolean> {
  return inFolder(async folder => {
    const certificate = await certificateIn(folder);
    const seed = Array.from({ length: DOCUMENTS }, (_, n) => `<> <urn:p> <${n}> .`).join('\n');
    const print = printTable('Protocol', 'Connections', 'First query ms', 'Second query ms');
    for (const protocol of ['http/1.1', 'h2'] as const) {
      const server = await listenSecurely(certificate, [protocol], ({ url }, response) =>
        response.writeHead(200, TURTLE).end(url === '/' ? seed : '<> <urn:p> 1 .'),
      );
      const front = distant(Number(new URL(server.url).port));
      await once(front.listen(0, '127.0.0.1'), 'listening');
      const args = [`https://127.0.0.1:${(front.address() as AddressInfo).port}/`, String(2 * DOCUMENTS)];
      const times: number[][] = [];
      while (times.length < runs) {
        times.push(JSON.parse((await timeProcess(require.resolve('../tls/queries'), args, certificate)).output));
      }
      print(
        protocol,
        Math.round(server.sockets.length / runs),
        ...[0, 1].map(at => median(times.map(pair => pair[at]))),
      );
      front.close();
      server.close();
    }
    return true;
  });
}

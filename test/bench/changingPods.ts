import { fingerprintOf } from '@mapless/model';
import { graphsWeb, readDump, serveWeb } from '@mapless/web';
import { createHash } from 'node:crypto';
import { DATA } from '../cases/solidbench';
import { sharedPath } from '../support/shared';

/** SolidBench's pods, with entity tags. Until `change`, a fifth of the documents lack the later half of their triples. */
export async function serveChangingPods(
  latency = 0,
): Promise<{ proxy: string; change(): void; close(): Promise<void> }> {
  const quads = await readDump(sharedPath(DATA)!);
  const left = new Map<string, number>();
  quads.forEach(({ graph }) => left.set(graph.value, (left.get(graph.value) ?? 0) + 0.5));
  const earlier = quads.filter(
    ({ graph: { value } }) => fingerprintOf(value) % 5 > 0 || left.set(value, left.get(value)! - 1).get(value)! > -1,
  );
  let web = graphsWeb(earlier);
  const { proxy, close } = await serveWeb(
    {
      async lookUp(request) {
        const resource = await web.lookUp(request);
        const etag = `"${createHash('sha1')
          .update(resource?.body ?? '')
          .digest('hex')}"`;
        return (
          resource && (request.headers['if-none-match'] === etag ? { status: 304 } : { ...resource, headers: { etag } })
        );
      },
    },
    { keepRequests: false, latency },
  );
  return { proxy, close, change: () => void (web = graphsWeb(quads)) };
}

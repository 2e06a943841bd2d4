import { QueryEngine } from '@mapless/query-sparql-solid';
import { graphsWeb, readDump, serveWeb } from '@mapless/web';
import { rowOfBindings } from '../reference';
import { missingShared, sharedPath } from '../support/shared';
import { cases, DATA, judge, missing } from './solidbench';

if (missing) {
  process.stderr.write(`Skipping the SolidBench cases: ${missingShared(missing)}\n`);
}

const describeShared = missing ? describe.skip : describe;
describeShared("over SolidBench's pods", () => {
  let server;
  beforeAll(
    async () => (server = await serveWeb(graphsWeb(await readDump(sharedPath(DATA))), { keepRequests: false })),
  );
  afterAll(() => server?.close());

  // The other queries crawl most of the network, and are left to `npm run bench -- solidbench`.
  it.each(['complex-3', 'discover-3', 'discover-8', 'short-2'])('answers %s', async name => {
    const test = cases().find(each => each.name === name);
    const rows = await (await new QueryEngine().queryBindings(test.query, { proxy: server.proxy })).toArray();
    expect(judge(test, rows.map(rowOfBindings))).toMatchObject({ isRight: true });
  });

  const forward = [...[1, 2, 3, 4, 5, 6, 7, 8].map(n => `discover-${n}`), ...[1, 2, 4, 5, 6].map(n => `short-${n}`)];
  it.each(forward)('answers %s under focus', async name => {
    const test = cases().find(each => each.name === name);
    let report;
    const context = { proxy: server.proxy, focus: true, onReport: final => (report = final) };
    const rows = await (await new QueryEngine().queryBindings(test.query, context)).toArray();
    expect(judge(test, rows.map(rowOfBindings))).toMatchObject({ isRight: true });
    expect(report.requests).toBeLessThan(50);
  });
});

import { documentsWeb, webFetch } from '@mapless/web';
import fc from 'fast-check';
import { bagOf, rowOfBindings, sequenceOf } from '../reference';
import { BASE, engine, settled } from '../support/tinyWeb';
import { parameters } from './compare';
import { query, web } from './rewritable';

/** The rows while `d1` is held back, all rows, and the requests. */
async function run(documents, text, context) {
  let release;
  const held = new Promise(resolve => (release = resolve));
  const fetch = webFetch(documentsWeb(documents), { latency: url => (url.endsWith('d1') ? held : 0) });
  const stream = await engine.queryBindings(text, {
    fetch,
    sources: [`${BASE}d0`, `${BASE}d1`],
    baseIRI: BASE,
    ...context,
  });
  const rows = [];
  const ended = new Promise((resolve, reject) => stream.on('end', resolve).on('error', reject));
  stream.on('data', row => rows.push(rowOfBindings(row)));
  await settled(15);
  const early = bagOf(rows);
  release();
  await ended;
  return {
    early,
    rows: text.endsWith('OFFSET 1') ? sequenceOf(rows) : bagOf(rows),
    requests: fetch.requests.map(({ url }) => url).sort(),
  };
}

test('the optimizer changes neither the rows nor the requests, and holds back no row', async () => {
  const applied = new Set();
  let withRows = 0;
  await fc.assert(
    fc.asyncProperty(
      web,
      query,
      fc.constantFrom('symmetric-hash', 'symmetric-hash', 'separated'),
      async (documents, text, join) => {
        const { early, ...written } = await run(documents, text, { join, optimize: false });
        const optimized = await run(documents, text, { join });
        expect(optimized).toEqual({ ...written, early: expect.arrayContaining(early) });
        withRows += Math.sign(written.rows.length);
        const { data } = await engine.explain(text, { sources: [BASE], baseIRI: BASE }, 'physical-json');
        data.rewrites.forEach(({ rewrite }) => written.rows.length > 0 && applied.add(rewrite));
      },
    ),
    parameters(700),
  );
  expect(withRows).toBeGreaterThan(200);
  expect(applied.size).toBe(15);
});

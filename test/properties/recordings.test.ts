import fc from 'fast-check';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { arrivalOrder, basicPattern, graphPattern, sealed, web } from './arbitraries';
import { observed, parameters } from './compare';

const folder = mkdtempSync(path.join(tmpdir(), 'mapless-'));
afterAll(() => rmSync(folder, { recursive: true }));

const walks = fc.oneof(
  fc.tuple(graphPattern, fc.constantFrom({}, { follow: ['all'] })),
  fc.tuple(basicPattern, fc.constantFrom({ focus: true }, { join: 'iterator' })),
);

test("a replay gives the recorded run's rows, whatever has become of the Web", async () => {
  let withRows = 0;
  const names = fc.constantFrom('run.warc', 'run.warc.gz');
  await fc.assert(
    fc.asyncProperty(web, web, walks, arrivalOrder, names, async (before, after, [pattern, walk], delays, name) => {
      const [query, file] = [sealed(`SELECT * { ${pattern} }`), path.join(folder, name)];
      const { rows } = await observed(before, query, delays, { ...walk, record: file });
      expect(await observed(after, query, delays, { ...walk, replay: file })).toEqual({ rows, requests: [] });
      withRows += Number(rows.length > 0);
    }),
    parameters(60),
  );
  expect(withRows).toBeGreaterThan(5);
});

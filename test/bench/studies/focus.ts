import type { IQueryContext, IReport } from '@mapless/query-sparql';
import { QueryEngine } from '@mapless/query-sparql';
import { entityWeb, generateBsbm, readDump, webFetch } from '@mapless/web';
import { isDeepStrictEqual } from 'node:util';
import { FURTHER_QUERIES, QUERIES } from '../../experiment/queries';
import { bagOf, rowOfBindings } from '../../reference';
import { sharedPath } from '../../support/shared';
import { DUMP, workloads } from '../bsbm';
import { printTable } from '../table';

/** Over a BSBM Web with every link in both its documents, focus must lose no row, and request no more than `bound`. */
export async function focus(): Promise<boolean> {
  const dump = sharedPath(DUMP);
  const quads = dump ? await readDump(dump) : generateBsbm({ products: 200 });
  const fetch = webFetch(entityWeb(quads, { phi1: 1, phi2: 0, seed: 1 }), { keepRequests: false });
  const engine = new QueryEngine();
  async function run(query: string, context: IQueryContext): Promise<{ rows: string[]; requests: number }> {
    let report!: IReport;
    const rows = await (
      await engine.queryBindings(query, { fetch, onReport: final => (report = final), ...context })
    ).toArray();
    return { rows: bagOf(rows.map(rowOfBindings)), requests: report.requests };
  }

  const queries = [
    ...workloads([14, 10]).map(({ name, query }) => [name, query]),
    ...Object.entries(QUERIES),
    ...FURTHER_QUERIES.map((query, at) => [`further-${at + 1}`, query]),
  ];
  const print = printTable('Query', 'Rows', 'Requests', 'bound', 'focus', 'Rows under focus');
  let holds = true;
  for (const [name, query] of queries) {
    const [whole, bound, focused] = [
      await run(query, {}),
      await run(query, { follow: ['bound'] }),
      await run(query, { focus: true }),
    ];
    const isSame = isDeepStrictEqual(focused.rows, whole.rows);
    holds &&= isSame && focused.requests <= bound.requests;
    print(name, whole.rows.length, whole.requests, bound.requests, focused.requests, isSame ? 'the same' : 'OTHERS');
  }
  return holds;
}

import fc from 'fast-check';
import { bagOf, rowOfBindings } from '../reference';
import { MockEndpoint } from '../support/mockEndpoint';
import { BASE, engine } from '../support/tinyWeb';
import { parameters } from './compare';

const node = fc.constantFrom('<a>', '<b>', '<c>', '<d>');
const predicate = fc.constantFrom('<p>', '<q>');
const triples = fc
  .array(fc.tuple(node, predicate, fc.oneof(node, node, fc.constantFrom('1', '"x"'))), { minLength: 8, maxLength: 14 })
  .map(list => list.map(triple => `${triple.join(' ')} .`).join('\n'));

const name = fc.constantFrom('?x', '?y', '?z');
const { group } = fc.letrec(tie => {
  const inner = (...parts) =>
    fc.tuple(...parts.map(part => (typeof part === 'string' ? fc.constant(part) : part))).map(texts => texts.join(' '));
  const pattern = inner(name, fc.oneof(predicate, predicate, fc.constantFrom('?z', '<p>/<q>', '<p>*')), name, '.');
  const constants = fc.oneof(
    inner('VALUES', name, '{', node, fc.oneof(node, fc.constantFrom('UNDEF', '1')), '}'),
    inner('FILTER(', name, '=', fc.oneof(node, fc.constantFrom('1.0', '"x"')), ')'),
    inner('FILTER(', name, 'IN (', node, ',', node, ') ||', name, '=', node, ')'),
  );
  const nested = fc.oneof(
    inner(
      fc.constantFrom('OPTIONAL', 'MINUS', 'FILTER EXISTS', 'FILTER NOT EXISTS', 'GRAPH <g>', 'GRAPH ?g'),
      tie('group'),
    ),
    inner(tie('group'), 'UNION', tie('group')),
    inner('{ SELECT', name, tie('group'), '}'),
    inner('{ SELECT ?x (COUNT(*) AS ?n)', tie('group'), 'GROUP BY ?x }'),
    inner('{ SELECT ?x', tie('group'), 'ORDER BY ?x LIMIT 2 }'),
  );
  const part = fc.oneof({ maxDepth: 2 }, pattern, constants, constants, nested, nested);
  return { group: inner('{', fc.oneof(pattern, part), part, part, '}') };
});

test('an endpoint that is sent the constants, and cuts its answers, gives the rows of one that is asked for everything', async () => {
  let [withRows, narrowed] = [0, 0];
  await fc.assert(
    fc.asyncProperty(triples, triples, group, fc.constantFrom(3, 8, 100), async (own, named, where, cap) => {
      const ask = async (habits, context) => {
        const server = new MockEndpoint(`${own} <g> { ${named} }`, {}, habits);
        const options = server.context({ sources: [`sparql@${BASE}sparql`], follow: ['none'], ...context });
        const rows = await (await engine.queryBindings(`SELECT * ${where}`, options)).toArray();
        expect(server.web.report.failures).toEqual([]);
        return { rows: bagOf(rows.map(rowOfBindings)), sent: server.rows };
      };
      const [actual, whole] = [await ask({ cap }), await ask({}, { prune: false })];
      expect(actual.rows).toEqual(whole.rows);
      withRows += Math.sign(whole.rows.length);
      narrowed += Number(actual.sent < whole.sent);
    }),
    parameters(100),
  );
  expect(Math.min(withRows, narrowed)).toBeGreaterThan(10);
});

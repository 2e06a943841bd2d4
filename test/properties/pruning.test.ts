// Skipping documents must not change the answer, on any Web that keeps the promises of its TREE or its type index.
import fc from 'fast-check';
import { TinyWeb } from '../support/tinyWeb';

const PREFIXES = 'PREFIX tree: <https://w3id.org/tree#> PREFIX solid: <http://www.w3.org/ns/solid/terms#>\n';
const SIZE = 8;
const CLASSES = ['<A>', '<B>', '<C>'];

const digit = fc.nat(5);
const members = fc.array(
  fc.record({
    t: digit,
    v: fc.array(digit, { maxLength: 2 }),
    to: fc.nat(SIZE - 1),
    classes: fc.subarray(CLASSES, { minLength: 1, maxLength: 2 }),
  }),
  { minLength: SIZE, maxLength: SIZE },
);

/** The IRIs are not HTTP, so only the rule under test leads to a member. */
function described(all, keep) {
  return all
    .map(
      ({ t, v, to, classes }, id) => `<urn:c> tree:member <urn:${id}> .
      <urn:${id}> a ${classes} ; <t> ${t} ; <to> <urn:${to}> ${v.map(value => `; <v> ${value}`).join('')} .`,
    )
    .filter((_, id) => keep(all[id]))
    .join('\n');
}

function tree(all) {
  const relation = (type, value, node) =>
    `<> tree:relation [ a tree:${type}Relation ; tree:path <t> ; tree:value ${value} ; tree:node <${node}> ] .`;
  return {
    start: relation('LessThan', 2, 'low') + relation('GreaterThan', 1, 'rest'),
    low: described(all, ({ t }) => t < 2),
    rest:
      relation('GreaterThanOrEqualTo', 2, 'mid') +
      relation('LessThanOrEqualTo', 4, 'mid') +
      relation('EqualTo', 5, 'top'),
    mid: described(all, ({ t }) => t >= 2 && t <= 4),
    top: described(all, ({ t }) => t === 5),
  };
}

function typeIndex(all) {
  return {
    start: CLASSES.map((name, at) => `[] solid:forClass ${name} ; solid:instance <${at}> .`).join('\n'),
    ...CLASSES.map(name => described(all, ({ classes }) => classes.includes(name))),
  };
}

const resource = fc.constantFrom('?x', '?x', '?y');
const value = fc.constantFrom('?a', '?a', '?b');
const { test: condition } = fc.letrec(tie => ({
  test: fc.oneof(
    { maxDepth: 2, depthSize: 'xsmall' },
    fc.tuple(value, fc.constantFrom('<', '<=', '=', '>=', '>', '!='), digit).map(parts => parts.join(' ')),
    fc.tuple(digit, fc.constantFrom('<', '<=', '>=', '>'), value).map(parts => parts.join(' ')),
    fc.tuple(tie('test'), fc.constantFrom('&&', '||', '&& !'), tie('test')).map(([l, op, r]) => `(${l}) ${op}(${r})`),
  ),
}));

/** @param guard Makes a pattern that the rule can skip documents by. */
function queries(guard) {
  const { group } = fc.letrec(tie => ({
    leaf: fc.oneof(
      { weight: 5, arbitrary: guard },
      fc.tuple(resource, fc.constantFrom('<t>', '<v>'), value).map(parts => `${parts.join(' ')} .`),
      fc.constantFrom('?x <to> ?y .', '?y <to> ?x .', '<urn:c> tree:member ?x .', '?x <to>+ ?y .'),
    ),
    group: fc.oneof(
      { maxDepth: 3, depthSize: 'xsmall' },
      tie('leaf'),
      fc
        .tuple(
          tie('group'),
          fc.constantFrom('', 'UNION', 'OPTIONAL', 'MINUS', 'FILTER EXISTS', 'FILTER NOT EXISTS'),
          tie('group'),
        )
        .map(([left, operator, right]) => `{ ${left} } ${operator} { ${right} }`),
      fc.tuple(tie('group'), guard).map(([inner, outer]) => `{ ${inner} } ${outer}`),
      fc.tuple(tie('group'), condition).map(([inner, test]) => `${inner} FILTER(${test})`),
      fc
        .tuple(
          tie('group'),
          fc.constantFrom(
            '?x @',
            'DISTINCT ?y ?a @',
            '* @ ORDER BY ?x ?y ?a ?b LIMIT 3',
            '?x (COUNT(*) AS ?n) @ GROUP BY ?x',
          ),
        )
        .map(([inner, form]) => `{ SELECT ${form.replace('@', `{ ${inner} }`)} }`),
    ),
  }));
  return group.map(where => `${PREFIXES} SELECT * { ${where} }`);
}

const RUNS = 200;

test.each([
  ['paging', tree, fc.tuple(resource, value, condition).map(([s, o, test]) => `${s} <t> ${o} . FILTER(${test})`)],
  ['solid', typeIndex, fc.tuple(resource, fc.constantFrom(...CLASSES)).map(([s, name]) => `${s} a ${name} .`)],
])('%s gives the rows of the walk that skips nothing', async (rule, layOut, guard) => {
  let skippedWithRows = 0;
  await fc.assert(
    fc.asyncProperty(members, queries(guard), async (all, query) => {
      const web = new TinyWeb(
        Object.fromEntries(Object.entries(layOut(all)).map(([url, body]) => [url, PREFIXES + body])),
      );
      const context = { sources: ['start'], follow: [rule] };
      const whole = await web.select(query, { ...context, prune: false });
      expect(await web.select(query, context)).toEqual(whole);
      skippedWithRows += Number(whole.length > 0 && web.reports[1].documents < web.reports[0].documents);
    }),
    { seed: 6, numRuns: RUNS },
  );
  expect(skippedWithRows).toBeGreaterThan(RUNS / 20);
});

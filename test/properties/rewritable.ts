// Random queries in the shapes that the optimizer rewrites, over data with values that are equal but not the same.
import fc from 'fast-check';
import type { Documents } from '../support/tinyWeb';
import { several, text, weighted } from './arbitraries';

const node = fc.constantFrom('<d0>', '<d1>', '<d2>', '<d3>');
const number = fc.constantFrom('1', '01', '1.0', '1e0', '2', '2.0', '"1"');
const predicate = fc.constantFrom('<p>', '<q>');
const variable = fc.constantFrom('?a', '?b', '?c', '?x', '?y');
const resource = fc.constantFrom('?a', '?a', '?b', '?c');
const value = fc.constantFrom('?x', '?y');

const triple = weighted([3, text`${node} ${predicate} ${node} .`], [2, text`${node} <v> ${number} .`]);
const document = several(triple, 2, 6);

export const web: fc.Arbitrary<Documents> = fc
  .tuple(document, document, document, document)
  .map(bodies => Object.fromEntries(bodies.map((body, at) => [`d${at}`, body])));

const path = fc.constantFrom('<p>+', '<p>*', '<q>?', '(<p>/^<q>)+', '(<p>|<q>/<p>*)', '(<p>*/<q>*)+', '(<p>/<q>|^<p>)');
const atom = weighted(
  [5, text`${resource} ${predicate} ${weighted([5, resource], [1, node])} .`],
  [4, text`${resource} <v> ${weighted([8, value], [1, number])} .`],
  [2, text`${resource} ${path} ${weighted([6, resource], [1, node])} .`],
);

const side = weighted(
  [5, variable],
  [1, text`STR(${variable})`],
  [1, text`(${value} + 1)`],
  [1, text`COALESCE(${value}, 1)`],
);
const comparison = fc.oneof(
  text`${value} ${fc.constantFrom('=', '=', '<', '!=')} ${weighted([3, value], [1, number])}`,
  text`${resource} ${fc.constantFrom('=', '!=')} ${fc.oneof(resource, node)}`,
  text`${side} = ${side}`,
  text`sameTerm(${side}, ${fc.oneof(side, node, number)})`,
  text`${variable} IN (${node}, ${fc.oneof(node, number)})`,
  text`(?x = ${number} || ?x = ${fc.oneof(number, node)})`,
  text`${fc.constantFrom('', '!', '!')}BOUND(${variable})`,
);

const { group } = fc.letrec<{ group: string; part: string; condition: string }>(tie => ({
  group: text`${atom} ${several(tie('part'), 0, 3)}`,
  condition: fc.oneof(
    { maxDepth: 1 },
    comparison,
    comparison,
    text`(${tie('condition')} ${fc.constantFrom('&&', '&&', '||')} ${tie('condition')})`,
    text`${fc.constantFrom('', 'NOT')} EXISTS { ${tie('group')} }`,
  ),
  part: fc.oneof(
    { maxDepth: 2 },
    weighted([3, atom], [2, text`FILTER(${comparison})`]),
    atom,
    text`FILTER(${tie('condition')})`,
    text`{ ${tie('group')} }`,
    text`OPTIONAL { ${tie('group')} }`,
    text`OPTIONAL { ?a <v> ?z . ${several(tie('part'), 0, 1)} } FILTER(${fc.constantFrom('!BOUND(?z)', '?z = 1', '?z = ?x')})`,
    text`MINUS { ${tie('group')} }`,
    text`{ ${tie('group')} } UNION { ${tie('group')} }`,
    text`VALUES (?a ?x) { (${node} UNDEF) (${fc.oneof(node, fc.constant('UNDEF'))} ${number}) }`,
    text`{ ${resource} <v> ?w ${fc.constantFrom('', 'OPTIONAL { ?a <p> ?b }')} BIND(${fc.constantFrom('?w', '?w + 0', '?w * ?x')} AS ?y) }`,
    text`GRAPH ${fc.constantFrom('?g', '?c', '<d1>')} { ${tie('group')} }`,
    text`{ SELECT ${fc.constantFrom('', 'DISTINCT')} ${fc.constantFrom('?a', '?a ?x', '?b ?c ?y')} { ${tie('group')} } }`,
    text`{ SELECT ?a (${fc.constantFrom('COUNT(*)', 'COUNT(DISTINCT ?b)', 'MAX(?x)', 'SUM(?x)')} AS ?k) { ${tie('group')} } GROUP BY ?a }`,
    text`{ SELECT ?a ?x { ${tie('group')} } ORDER BY ${fc.constantFrom('?x', 'DESC(?b)')} LIMIT 2 }`,
  ),
}));

export const query = weighted(
  [3, text`SELECT * { ${group} }`],
  [1, text`SELECT DISTINCT ${fc.constantFrom('?a', '?a ?x', '?y')} { ${group} }`],
  [
    1,
    text`SELECT ${fc.constantFrom('', 'DISTINCT')} ?a ?x { ${group} } ORDER BY ${fc.constantFrom('DESC(?x)', '?a', '?y')} LIMIT 3 OFFSET 1`,
  ],
);

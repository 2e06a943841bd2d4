// Random Webs and queries over a few nodes and predicates, so that patterns often match and paths often cycle.
import fc from 'fast-check';
import type { Documents } from '../support/tinyWeb';

const NODES = ['<d0#a>', '<d1>', '<d2#a>', '<d2#b>', '<d3>', '<moved>', '<d5>', '<missing>'];
const node = fc.constantFrom(...NODES);
const predicate = fc.constantFrom('<p>', '<p>', '<q>', '<q>', '<r>');
const literal = fc.constantFrom('1', '2', '"x"');
const variable = fc.constantFrom('?a', '?a', '?b', '?b', '?c', '?d');

export const weighted = <T>(...choices: [number, fc.Arbitrary<T>][]): fc.Arbitrary<T> =>
  fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));

/** Fills the holes of a template with random text. */
export function text(parts: TemplateStringsArray, ...holes: fc.Arbitrary<string>[]): fc.Arbitrary<string> {
  return fc.tuple(...holes).map(values => String.raw(parts, ...values));
}

export function several(item: fc.Arbitrary<string>, minLength: number, maxLength: number): fc.Arbitrary<string> {
  return fc.array(item, { minLength, maxLength, size: 'max' }).map(items => items.join(' '));
}

const blank = fc.constant('_:b');
const triple = text`${weighted([9, node], [1, blank])} ${predicate} ${weighted([8, node], [2, literal], [1, blank])} .`;
const trig = several(weighted([12, triple], [1, text`<g> { ${triple} }`]), 1, 7);

/** `d0` mentions every node, since Oxigraph has no path of length zero at a constant that the data lacks. */
export const web: fc.Arbitrary<Documents> = fc.tuple(trig, trig, trig, trig, trig, trig, trig).map(bodies => ({
  ...Object.fromEntries(
    ['d0', 'd1', 'd2', 'd3', 'd4', 'd5', 'p'].map((name, at) => [
      name,
      {
        type: 'application/trig',
        body: bodies[at] + (at === 0 ? NODES.map(iri => ` ${iri} <is> "a node" .`).join('') : ''),
      },
    ]),
  ),
  moved: { redirect: 'd4', status: 303 },
}));

const subject = weighted([5, variable], [1, node]);
const object = weighted([8, variable], [1, node], [1, fc.constant('1')]);
const triplePattern = text`${subject} ${weighted([12, predicate], [1, variable])} ${object} .`;

export const basicPattern = several(triplePattern, 1, 4);

const { anyPath, repeated, path } = fc.letrec<{ anyPath: string; repeated: string; path: string }>(tie => ({
  anyPath: fc.oneof(
    { maxDepth: 2 },
    predicate,
    tie('repeated'),
    text`(${tie('anyPath')}${fc.constantFrom('/', '|')}${tie('anyPath')})`,
    text`(^${tie('anyPath')})`,
    text`(!(${predicate}))`,
  ),
  repeated: text`(${tie('anyPath')}${fc.constantFrom('*', '+', '+', '?')})`,
  path: fc.oneof({ maxDepth: 1 }, tie('repeated'), text`(^${tie('path')})`, text`(${predicate}/${tie('path')})`),
}));
const end = weighted([5, variable], [1, node]);
const pathPattern = text`${subject} ${fc.oneof(repeated, path)} ${end} .`;
/** Oxigraph drops the duplicates that the standard gives to `|`, so outside a repetition those are removed. */
const distinctPath = text`{ SELECT DISTINCT * { ?a ${anyPath} ${end} } }`;

const condition = fc.oneof(
  text`BOUND(${variable})`,
  text`!BOUND(${variable})`,
  text`isIRI(${variable})`,
  text`!sameTerm(${variable}, ${fc.oneof(variable, node)})`,
);
const cell = weighted([4, node], [1, fc.constant('UNDEF')]);
const values = text`VALUES (?a ?b) { ${several(text`(${cell} ${cell})`, 1, 3)} }`;

const atom = weighted([6, triplePattern], [2, pathPattern]);
/** What may stand inside EXISTS and GRAPH, where Oxigraph departs from the standard for anything more. */
const simple = text`${several(atom, 1, 2)} ${weighted([3, fc.constant('')], [1, text`FILTER(${condition})`])}`;

const newVariable = fc.noShrink(fc.noBias(fc.nat())).map(number => `?v${number}`);

// `{{ }}` marks the groups that `sealed` is about.
const { group } = fc.letrec<{ group: string; part: string }>(tie => ({
  group: text`${atom} ${several(tie('part'), 0, 2)}`,
  part: fc.oneof(
    { maxDepth: 2 },
    atom,
    values,
    distinctPath,
    text`FILTER(${condition})`,
    text`OPTIONAL { ${tie('group')} }`,
    text`OPTIONAL { ${simple} FILTER EXISTS { ${simple} } }`,
    text`MINUS { ${tie('group')} }`,
    text`{{ ${tie('group')} }} UNION {{ ${tie('group')} }}`,
    text`FILTER ${fc.constantFrom('', 'NOT')} EXISTS { ${simple} }`,
    text`FILTER(${condition} || NOT EXISTS { ${triplePattern} FILTER EXISTS { ${triplePattern} } })`,
    text`GRAPH ${fc.constantFrom('?g', '?g', '<g>', '<d1>')} { ${several(triplePattern, 1, 2)} }`,
    text`{{ ${tie('group')} BIND(${fc.oneof(variable, text`EXISTS { ${triplePattern} }`)} AS ${newVariable}) }}`,
    text`{ SELECT ${fc.constantFrom('', 'DISTINCT')} ?a ?b { ${tie('group')} } }`,
    text`{ SELECT ?a (COUNT(${fc.constantFrom('*', '?b', 'DISTINCT ?b')}) AS ?n) { ${tie('group')} } GROUP BY ?a }`,
    text`{ SELECT (SUM(?c) AS ?sum) (MAX(?c) AS ?max) { ${subject} ${predicate} ?c FILTER(isNumeric(?c)) } }`,
    text`{ SELECT ?a { ${tie('group')} FILTER(isIRI(?a)) } ORDER BY ${fc.constantFrom('?a', 'DESC(?a)')} LIMIT 2 }`,
  ),
}));

export const graphPattern = group;

/** The same query, with groups made subqueries: Oxigraph lets an EXISTS in a group see the variables around it. */
export function sealed(query: string): string {
  return query.replaceAll('{{', '{ SELECT * {').replaceAll('}}', '} LIMIT 1000000 }');
}

/** For each request in turn, how many turns of the event loop its response is held back. */
export const arrivalOrder = fc.array(fc.nat(4), { minLength: 12, maxLength: 12 });

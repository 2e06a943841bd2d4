// Queries that are long or deep in one way each, with their answers, for the tests and the benchmark of the bounds.

const times = (count: number, text: (at: number) => string, between = ' '): string =>
  Array.from({ length: count }, (_, at) => text(at)).join(between);
const nested = (depth: number, open: (at: number) => string, core: string, close: string): string =>
  `${times(depth, open)} ${core} ${close.repeat(depth)}`;

/** The data of a query of this size. */
export const dataFor = (size: number): string =>
  `PREFIX : <urn:v:> :a :v 7 ; :self :a ${times(size, at => `; :p${at} ${at}`)} .`;

/** Each gives a graph pattern of some size, and the value of `?n` in its only solution. */
export type Shape = (size: number) => [pattern: string, n: number];

export const CHAINS: Record<string, Shape> = {
  '||': n => [`?s :v ?n FILTER(${times(n, at => `?n = ${at}`, ' || ')})`, 7],
  '&&': n => [`?s :v ?n FILTER(${times(n, at => `?n != ${at + 8}`, ' && ')})`, 7],
  '+ and -': n => [`?s :v ?v BIND(0 ${times(n, () => '+ ?v - 6')} AS ?n)`, n],
  '* and /': n => [`?s :v ?v BIND(?v ${times(n, () => '* ?v / 7')} AS ?n)`, 7],
  IN: n => [`?s :v ?n FILTER(?n IN (${times(n, String, ', ')}))`, 7],
  'IN with IRIs': n => [`?s :v ?n FILTER(?s IN (:a, ${times(n, at => `:s${at}`, ', ')}))`, 7],
  VALUES: n => [`?s :v ?n VALUES ?n { ${times(n, String)} }`, 7],
  CONCAT: n => [`?s :v ?v BIND(STRLEN(CONCAT(${times(n, () => 'STR(?v)', ', ')})) AS ?n)`, n],
  escapes: n => [`BIND(STRLEN("${'a\\n\\u00e9'.repeat(100 * n)}") AS ?n)`, 300 * n],
  UNION: n => [`{ :a :v ?n } ${times(n, at => `UNION { :s${at} :v ?n }`)}`, 7],
  BIND: n => [`?s :v ?v0 ${times(n, at => `BIND(?v${at} + 1 AS ?v${at + 1})`)} BIND(?v${n} AS ?n)`, n + 7],
  FILTER: n => [`?s :v ?n ${times(n, at => `FILTER(?n != ${at + 8})`)}`, 7],
  groups: n => [`?s :v ?n ${times(n, at => `{ ?s :p${at} ?o${at} FILTER(?o${at} >= 0) }`)}`, 7],
  'a star of patterns': n => [`?s :v ?n . ${times(n, at => `?s :p${at} ?o${at} .`)}`, 7],
  'a star with conditions': n => [`?s :v ?n . ${times(n, at => `?s :p${at} ?o${at} FILTER(?o${at} >= 0)`)}`, 7],
  'a line of patterns': n => [`?s0 :v ?n . ${times(n, at => `?s${at} :self ?s${at + 1} .`)}`, 7],
  'path alternatives': n => [`?s :v|${times(n, at => `:q${at}`, '|')} ?n`, 7],
  'a path sequence': n => [`?s ${times(n, () => ':self/', '')}:v ?n`, 7],
  'a repeated path of alternatives': n => [`:a (:self|${times(n, at => `:q${at}`, '|')})+/:v ?n`, 7],
  'selected expressions': n => [`SELECT ${times(n, at => `(?v + ${at} AS ?c${at})`)} (?v AS ?n) { ?s :v ?v }`, 7],
  aggregates: n => [`SELECT ${times(n, at => `(SUM(?v + ${at}) AS ?c${at})`)} (MAX(?v) AS ?n) { ?s :v ?v }`, 7],
  'keys of ORDER BY': n => [`SELECT ?n { ?s :v ?n } ORDER BY ${times(n, at => `(?n + ${at})`)}`, 7],
};

/** Chains in which each link takes room on the call stack while the query runs. */
export const STACKED: Record<string, Shape> = {
  'FILTER EXISTS': n => [`?s :v ?n ${times(n, at => `FILTER EXISTS { ?s :p${at} ${at} }`)}`, 7],
  OPTIONAL: n => [`?s :v ?v ${times(n, at => `OPTIONAL { ?s :p${at} ?o${at} }`)} BIND(?o${n - 1} AS ?n)`, n - 1],
  MINUS: n => [`?s :v ?n ${times(n, at => `MINUS { ?s :q${at} ?o }`)}`, 7],
  'patterns and BIND in turn': n => [`?s :v ?n . ${times(n, at => `?s :p${at} ?o${at} BIND(?o${at} AS ?c${at})`)}`, 7],
  'patterns and OPTIONAL in turn': n => [
    `?s :v ?n ${times(n, at => `. ?s :p${at} ?o${at} OPTIONAL { ?s :q${at} ?c${at} }`)}`,
    7,
  ],
};

export const NESTINGS: Record<string, Shape> = {
  brackets: n => [`?s :v ?v BIND(${nested(n, () => '(1 +', '?v', ')')} AS ?n)`, n + 7],
  IF: n => [`?s :v ?v BIND(${nested(n, at => `IF(?v = ${at + 8}, 0,`, '?v', ')')} AS ?n)`, 7],
  functions: n => [`?s :v ?v BIND(${nested(n, () => 'ABS(', '?v', ')')} AS ?n)`, 7],
  casts: n => [`?s :v ?v BIND(${nested(n, () => 'xsd:integer(', '?v', ')')} AS ?n)`, 7],
  COALESCE: n => [`?s :v ?v BIND(${nested(n, () => 'COALESCE(1/0,', '?v', ')')} AS ?n)`, 7],
  '&& and ||': n => [`?s :v ?n FILTER(${nested(n, at => (at % 2 ? '?n > 0 && (' : '?n < 0 || ('), 'true', ')')})`, 7],
  IN: n => [`?s :v ?n FILTER(${nested(n, () => 'true IN (', '?n = 7', ')')})`, 7],
  groups: n => [nested(n, at => `?s :p${at} ?o${at} {`, '?s :v ?n', '}'), 7],
  OPTIONAL: n => [nested(n, at => `?s :p${at} ?o${at} OPTIONAL {`, '?s :v ?n', '}'), 7],
  UNION: n => [nested(n, at => `{ ?s :q${at} ?n } UNION {`, '?s :v ?n', '}'), 7],
  'UNION in joins': n => [nested(n, at => `?s :p${at} ?o${at} { ?s :q${at} ?n } UNION {`, '?s :v ?n', '}'), 7],
  MINUS: n => [nested(n - (n % 2), () => '?s :v ?n MINUS {', '?s :v ?n', '}'), 7],
  EXISTS: n => [nested(n, () => '?s :v ?n FILTER EXISTS {', '?s :v ?n', '}'), 7],
  GRAPH: n => [`?s :v ?n OPTIONAL { ${nested(n, at => `GRAPH ?g${at} {`, '?s :v ?n', '}')} }`, 7],
  'EXISTS in expressions': n => [nested(n, () => '?s :v ?n FILTER(?n > 0 && EXISTS {', '?s :v ?n', '})'), 7],
  subqueries: n => [nested(n, () => 'SELECT DISTINCT ?n {', '?s :v ?n', '} ORDER BY ?n LIMIT 5 '), 7],
  'grouped subqueries': n => [nested(n, () => 'SELECT ?n {', '?s :v ?n', '} GROUP BY ?n '), 7],
  'blank nodes': n => [`?s :self ${nested(n, () => '[ :self', '[ :v ?n ]', ']')}`, 7],
  lists: n => [`?s :v ?n OPTIONAL { ?s :list ${nested(n, () => '(', '1', ')')} }`, 7],
  'triple terms': n => [`?s :v ?n OPTIONAL { ?s :says ${nested(n, () => '<<( ?s :says', '?o', ' )>>')} }`, 7],
  'reified triples': n => [`?s :v ?n OPTIONAL { ?s :says ${nested(n, () => '<< ?s :says', '?o', ' >>')} }`, 7],
  paths: n => [`:a ${nested(n, at => `(:q${at}|:self/`, ':v', ')')} ?n`, 7],
  'repeated paths': n => [`:a ${nested(n, () => '(', ':self', ')+')}/:v ?n`, 7],
};

export function queryOf(pattern: string): string {
  return `PREFIX : <urn:v:> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#> SELECT ?n { ${pattern} }`;
}

import { UsageError } from '@mapless/model';
import { nodesOf } from '@mapless/model/internal';
import { DataFactory } from 'rdf-data-factory';
import type { Node } from './algebra';
import { joinOf, namesOf, partsOf, rewritten, valuesOf, variablesIn } from './algebra';
import type { Row } from './Table';

const DF = new DataFactory();

/** What a pattern sees of an empty cell. No data has it, whereas an unbound variable would match everything. */
const NOTHING = DF.literal('', DF.namedNode('urn:mapless:empty-cell'));

/** The operations whose first input is the start of the same `WHERE`, or holds it. */
const ON_THE_WAY = new Set(
  'from ask construct describe slice distinct reduced project orderby group extend filter leftjoin minus join'.split(
    ' ',
  ),
);
/** Those of them that only a subquery can bring into a `WHERE`. */
const SUBQUERY = new Set(['slice', 'distinct', 'reduced', 'project']);
/** The operations that take a variable's value to the data. */
const MATCHING = new Set(['pattern', 'path', 'graph', 'service']);

export interface IJoined {
  operation: Node;
  /** The rows that were left out, and the columns whose empty cells were the reason. */
  leftOut: { rows: Row[]; columns: string[] };
}

/**
 * Joins a table as a `VALUES` at the start of the `WHERE` would be, but for the empty cells.
 * @param root A whole query, or the pattern of an update.
 * @param columns The variable of each column.
 */
export function joinTable(root: Node, isQuery: boolean, columns: readonly string[], all: readonly Row[]): IJoined {
  const { way, start } = wayToStart(root, isQuery);
  refuseAssignments(way, columns);

  const required = requiredBy(start, way);
  const needed = [...columns.keys()].filter(at => required.has(columns[at]) && all.some(row => !row[at]));
  const isWhole = (row: Row): boolean => needed.every(at => row[at]);
  const rows = all.filter(isWhole);

  // Where the query can do without a cell, the patterns get a second variable for its column, which is always bound.
  const parts = partsOf(root);
  const joined = variablesIn(parts.filter(({ type }) => MATCHING.has(type) || type === 'values'));
  const gappy = [...columns.keys()].filter(at => joined.has(columns[at]) && rows.some(row => !row[at]));
  const standIns = new Map(gappy.map(at => [columns[at], `${columns[at]}__or_nothing`]));
  const filled = rows.map(row => [...columns.map((_, at) => row[at]), ...gappy.map(at => row[at] ?? NOTHING)]);

  const used = variablesIn(
    parts.map(part => (MATCHING.has(part.type) ? part : part.type === 'extend' ? part.expression : part.terms)),
  );
  const noSeeds = [...columns.filter(column => !used.has(column)), ...standIns.values()];
  let operation = joinOf(valuesOf([...columns, ...standIns.values()], filled, noSeeds), renamed(start, standIns));
  for (const node of way.toReversed()) {
    operation = around(node, operation, standIns);
    if (node.type === 'project' && root.selectsAll) {
      const names = new Set([...columns, ...namesOf(node.variables)]);
      operation.variables = [...names].map(name => DF.variable(name));
    }
  }
  return { operation, leftOut: { rows: all.filter(row => !isWhole(row)), columns: needed.map(at => columns[at]) } };
}

/** Whether a query has patterns with variables, and ties none of them to the table. That is most often a misspelt column. */
export function isUnrelated(root: Node, columns: readonly string[]): boolean {
  const parts = partsOf(root);
  const matching = parts.filter(({ type }) => MATCHING.has(type));
  const used = variablesIn([...matching, ...parts.map(({ expression, terms }) => expression ?? terms)]);
  return variablesIn(matching).size > 0 && !columns.some(column => used.has(column));
}

/** The first thing that the `WHERE` evaluates, and the operations above it from the top down. */
function wayToStart(root: Node, isQuery: boolean): { way: Node[]; start: Node } {
  const way: Node[] = [];
  let start = root;
  let isInWhere = !isQuery;
  while (ON_THE_WAY.has(start.type) && !(isInWhere && SUBQUERY.has(start.type)) && firstInputOf(start)) {
    isInWhere ||= start.type !== 'from' && (start.type === 'project' || !SUBQUERY.has(start.type));
    way.push(start);
    start = firstInputOf(start);
  }
  return { way, start };
}

function firstInputOf({ input }: Node): Node {
  return Array.isArray(input) ? input[0] : input;
}

function refuseAssignments(way: readonly Node[], columns: readonly string[]): void {
  const taken = way.find(({ type, variable }) => type === 'extend' && columns.includes(variable.value));
  if (taken) {
    throw new UsageError(
      `?${taken.variable.value} is a column of the table, so the query cannot give it a value with AS. Rename one of the two.`,
    );
  }
}

/** The variables of the patterns that every solution has to match. */
function requiredBy(start: Node, way: readonly Node[] = []): Set<string> {
  const roots = [start, ...way.flatMap(({ type, input }) => (type === 'join' ? input.slice(1) : []))];
  const nodes = nodesOf<Node>(joinOf(...roots), node => {
    switch (node.type) {
      case 'bgp':
        return node.patterns;
      case 'join':
        return node.input;
      case 'leftjoin':
      case 'minus':
      case 'filter':
      case 'extend':
      case 'graph':
      case 'service':
        return node.silent ? [] : [firstInputOf(node)];
      default:
        return [];
    }
  });
  return new Set(
    nodes.flatMap(node => {
      if (node.type === 'union') {
        const [first = [], ...others] = (node.input as Node[]).map(branch => requiredBy(branch));
        return [...first].filter(name => others.every(names => names.has(name)));
      }
      return [...variablesIn(node.type === 'pattern' || node.type === 'path' ? node : [node.name])];
    }),
  );
}

/** A copy of an operation on the way, with a new first input. Its expressions see the cells, and its patterns the stand-ins. */
function around(node: Node, first: Node, standIns: ReadonlyMap<string, string>): Node {
  const own = rewritten(
    { ...node, input: undefined },
    variable => variable,
    (copy, original) => (copy.type === 'expression' && copy.input ? renamed(original, standIns) : copy),
  );
  const others = Array.isArray(node.input) && node.input.slice(1).map(input => renamed(input, standIns));
  return { ...own, input: others ? [first, ...others] : first };
}

function renamed(operation: Node, names: ReadonlyMap<string, string>): Node {
  const nameOf = (name: string): string => names.get(name) ?? name;
  const rowOf = (row: object): object =>
    Object.fromEntries(Object.entries(row).map(([key, term]) => [nameOf(key.replace(/^\?/u, '')), term]));
  return rewritten(
    operation,
    ({ value }) => DF.variable(nameOf(value)),
    copy =>
      copy.type === 'values'
        ? { ...copy, bindings: copy.bindings.map(rowOf), noSeeds: copy.noSeeds?.map(nameOf) }
        : copy,
  );
}

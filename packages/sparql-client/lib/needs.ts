// Which triples of an endpoint a query can use.
import type { IOptions, IPattern, IQuery, Operation, Path } from '@mapless/model';
import { formatTerm } from '@mapless/model';
import { anywhere, bottomUp, certainVariables, childrenOf, inputsOf, nodesOf, stepsOf } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'rdf-data-factory';
import type { ChoicesByName, IChoices } from './choices';
import { allOf, choicesIn, choicesOf, NO_CHOICES } from './choices';

const DF = new DataFactory();
const ANY_TRIPLE: IPattern = { subject: DF.variable('s'), predicate: DF.variable('p'), object: DF.variable('o') };
/** How many rows are asked for at first: at least, and at most. */
const FIRST_PAGE = { least: 100, most: 10_000 };

export const PLACES = ['subject', 'predicate', 'object'] as const;
export type Place = (typeof PLACES)[number] | 'graph';

/** The matches of a pattern in the endpoint's default graph or in its named graphs, perhaps only those with certain terms. */
export interface ISelection {
  readonly pattern: IPattern;
  readonly choices: Readonly<Partial<Record<Place, IChoices>>>;
  readonly isNamed: boolean;
  /** Only the names of the graphs are wanted, and none of their triples. */
  readonly listsGraphs?: boolean;
}

export interface INeeds {
  /** Each triple that the query can use is in one of these. */
  readonly all: readonly ISelection[];
  /** Those of `all` that stand inside a `GRAPH`. */
  readonly inGraph: readonly ISelection[];
  /** How many rows to ask for at first. */
  readonly firstPage: number;
}

/** An operation, and what the operations around it ask of its solutions. */
interface IFrame {
  operation: Operation;
  /** A solution that binds one of these variables to another term has no effect on the answer. */
  wanted: ChoicesByName;
  /** Set inside a `GRAPH`. */
  graph?: { choices?: IChoices };
}

/** @param patterns The patterns of the run, which can be more than those that the query writes. */
export function needsOf(
  patterns: readonly IPattern[],
  query?: Pick<IQuery, 'operation' | 'dataset'>,
  { prune = true, entailment = 'none' }: Partial<Pick<IOptions, 'prune' | 'entailment'>> = {},
): INeeds {
  const operation = query?.operation ?? {
    type: 'join',
    inputs: patterns.map(pattern => ({ type: 'pattern', pattern })),
  };
  const [outside, inGraph]: ISelection[][] = [[], []];
  const add = (pattern: IPattern, { wanted, graph }: Omit<IFrame, 'operation'>, listsGraphs?: boolean): void => {
    const from = query?.dataset?.[graph ? 'named' : 'default'];
    const choices: Partial<Record<Place, IChoices>> = { graph: graph?.choices ?? (from && { terms: from }) };
    for (const place of prune ? PLACES : []) {
      choices[place] = pattern[place].termType === 'Variable' ? wanted.get(pattern[place].value) : undefined;
    }
    if (from && graph?.choices) {
      choices.graph = { terms: graph.choices.terms.filter(term => from.some(name => name.equals(term))) };
    }
    (graph ? inGraph : outside).push({ pattern, choices, isNamed: Boolean(graph ?? from), listsGraphs });
  };

  const readsAll = patterns.some(
    pattern => !pattern.except && PLACES.every(place => pattern[place].termType === 'Variable'),
  );
  for (const frame of nodesOf<IFrame>({ operation, wanted: NO_CHOICES }, framesBelow)) {
    const { operation: node, graph } = frame;
    if (node.type === 'pattern') {
      add(node.pattern, frame);
    } else if (node.type === 'path') {
      // A path of length zero can range over all subjects and objects.
      const steps = readsAll && canBeEmpty(node.path) ? [ANY_TRIPLE] : stepsOf(node.path).map(patternOfStep);
      steps.forEach(pattern => add(pattern, { wanted: NO_CHOICES, graph }));
    } else if (node.type === 'graph' && !needsTriple(node.input)) {
      add(ANY_TRIPLE, { ...framesBelow(frame)[0], wanted: NO_CHOICES }, true);
    }
  }
  // A triple that the query rules out can still entail one that it wants.
  for (const pattern of entailment === 'none' ? [] : patterns) {
    add(pattern, { wanted: NO_CHOICES });
  }
  return { all: distinct([...outside, ...inGraph]), inGraph: distinct(inGraph), firstPage: firstPageOf(operation) };
}

function framesBelow({ operation, wanted, graph }: IFrame): IFrame[] {
  const [input, right] = inputsOf(operation);
  const only = (choices: ChoicesByName, keeps: (name: string) => boolean): ChoicesByName =>
    new Map([...choices].filter(([name]) => keeps(name)));
  let inner = allOf([wanted, choicesOf(operation)]);
  if (operation.type === 'slice') {
    inner = NO_CHOICES;
  } else if (operation.type === 'project' || operation.type === 'group') {
    const shared = operation.type === 'project' ? operation.variables : operation.keys;
    inner = only(wanted, name => shared.includes(name));
  } else if (operation.type === 'graph') {
    const { name } = operation;
    graph = { choices: name.termType === 'Variable' ? wanted.get(name.value) : { terms: [name] } };
  }
  // A right side, or an `EXISTS`, also matters to a solution that leaves a variable unbound.
  const forSides = (): ChoicesByName => only(inner, name => certainVariables(input).has(name));
  return childrenOf(operation).map((child, at) => {
    const isInput = at === 0 || 'inputs' in operation;
    const condition = child === right && operation.type === 'optional' ? operation.condition : undefined;
    return { operation: child, graph, wanted: isInput ? inner : allOf([forSides(), choicesIn(condition)]) };
  });
}

/** Whether an operation has no solution in a graph unless a triple of that graph matches. */
const needsTriple: (operation: Operation) => boolean = bottomUp((operation: Operation) => {
  switch (operation.type) {
    case 'pattern':
      return true;
    case 'path':
      return !canBeEmpty(operation.path);
    case 'join':
      return operation.inputs.some(needsTriple);
    case 'union':
      return operation.inputs.every(needsTriple);
    default:
      return (
        'input' in operation && operation.type !== 'group' && operation.type !== 'graph' && needsTriple(operation.input)
      );
  }
});

function canBeEmpty(path: Path): boolean {
  const parts = nodesOf(path, each => ('paths' in each ? each.paths : 'path' in each ? [each.path] : []));
  return parts.some(part => part.type === 'repeat' && part.modifier !== '+');
}

function patternOfStep(step: ReturnType<typeof stepsOf>[number]): IPattern {
  return step.type === 'link' ? { ...ANY_TRIPLE, predicate: step.predicate } : ANY_TRIPLE;
}

/** Leaves out a selection that another one repeats, or repeats without its choices. */
function distinct(selections: readonly ISelection[]): ISelection[] {
  const textOf = (term: RDF.Term): string => (term.termType === 'Variable' ? '?' : formatTerm(term));
  const keyOf = ({ pattern, choices, isNamed, listsGraphs = false }: ISelection): string =>
    JSON.stringify([
      isNamed,
      listsGraphs,
      PLACES.map(place => textOf(pattern[place])),
      [...PLACES, 'graph' as const].map(
        place => choices[place] && [choices[place].byValue, choices[place].terms.map(textOf)],
      ),
    ]);
  const byKey = new Map(selections.map(selection => [keyOf(selection), selection]));
  return [...byKey]
    .filter(([key, selection]) => {
      const wider = keyOf({ ...selection, choices: { graph: selection.choices.graph } });
      return wider === key || !byKey.has(wider);
    })
    .map(([, selection]) => selection);
}

function firstPageOf(operation: Operation): number {
  const readsToEnd = anywhere<Operation>(({ type }) => type === 'order' || type === 'group');
  const rows = operation.type === 'slice' && !readsToEnd(operation) ? operation.offset + operation.limit : Infinity;
  return Math.min(Math.max(rows, FIRST_PAGE.least), FIRST_PAGE.most);
}

import type { IPathOperation, Path } from '@mapless/model';
import { variablesOfTerm } from '@mapless/model/lib/internal';
import type * as RDF from '@rdfjs/types';
import type { IJoinInput } from '../join/Operand';
import { symmetricHashJoin } from '../join/symmetricHashJoin';
import { closure } from '../operators/closure';
import { distinct, union, where } from '../operators/streams';
import type { Solutions } from '../solutions';
import type { ITableView } from '../storage/Table';
import { Table } from '../storage/Table';
import type { IDependentInput, Leaf } from './leaves';
import { patternInput, resolve } from './leaves';
import type { IScope } from './scope';
import { freshVariable, inputOf, keysOf, slotOf, tableOf, unify, unite } from './scope';

type Ends = Pick<IPathOperation, 'subject' | 'object'>;
type Anchor = Parameters<IDependentInput['build']>[0];
type Repeat = Extract<Path, { type: 'repeat' }>;

const PLACES = ['subject', 'predicate', 'object'] as const;

/** The inputs whose join is a property path (SPARQL 1.1, section 18.4). */
export function pathLeaves(path: Path, { subject, object }: Ends, scope: IScope): Leaf[] {
  switch (path.type) {
    case 'link':
      return [patternInput({ subject, predicate: path.predicate, object }, scope)];
    case 'except':
      return [patternInput({ subject, predicate: freshVariable(scope), object, except: path.predicates }, scope)];
    case 'inverse':
      return pathLeaves(path.path, { subject: object, object: subject }, scope);
    case 'sequence': {
      const nodes = [subject, ...path.paths.slice(1).map(() => freshVariable(scope)), object];
      return path.paths.flatMap((step, at) => pathLeaves(step, { subject: nodes[at], object: nodes[at + 1] }, scope));
    }
    case 'alternative':
      return [
        dependent(path, { subject, object }, scope, anchor =>
          union(path.paths.map(branch => evaluate(branch, { subject, object }, scope, anchor))),
        ),
      ];
    case 'repeat':
      return [dependent(path, { subject, object }, scope, anchor => repeat(path, { subject, object }, scope, anchor))];
  }
}

function dependent(path: Path, ends: Ends, scope: IScope, build: (anchor: Anchor) => Solutions): IDependentInput {
  const both = [ends.subject, ends.object];
  const slots = unite(
    both.flatMap(variablesOfTerm).map(name => slotOf(scope, name)),
    scope.graph?.slots ?? [],
  );
  return {
    wants: both.every(isOpen) ? both.filter(isVariable).map(({ value }) => slotOf(scope, value)) : [],
    build: (anchor): IJoinInput => ({
      ...inputOf({ table: Table.of(build(anchor), slots), slots, certain: slots }, scope, true),
      pattern: { ...ends, predicate: freshVariable(scope) },
      path,
    }),
  };
}

/** A part of a path. Paths follow the dataset as it grows, whichever join the query uses. */
function evaluate(path: Path, ends: Ends, scope: IScope, anchor?: Anchor): Solutions {
  return symmetricHashJoin(resolve(pathLeaves(path, ends, scope), anchor ? [anchor.input] : []), scope.slots.blank);
}

/** Paths are followed from the end that is known, since all pairs of a long chain are quadratically many. */
function repeat({ path, modifier }: Repeat, ends: Ends, scope: IScope, anchor: Anchor): Solutions {
  const {
    slots: { blank },
    environment: { dictionary },
  } = scope;
  const isAnchored = (term: RDF.Term): boolean => isVariable(term) && anchor?.slot === slotOf(scope, term.value);
  const backwards =
    isOpen(ends.subject) && !isAnchored(ends.subject) && (!isOpen(ends.object) || isAnchored(ends.object));
  const [first, last] = backwards ? [ends.object, ends.subject] : [ends.subject, ends.object];
  const carried = scope.graph?.slots ?? [];

  const [from, to] = [freshVariable(scope), freshVariable(scope)];
  const [start, end] = [slotOf(scope, from.value), slotOf(scope, to.value)];
  const pair = [start, end, ...carried];
  const steps = evaluate(path, backwards ? { subject: to, object: from } : { subject: from, object: to }, scope);
  const edges = Table.of(steps, pair, 'set');

  const origin = isAnchored(first) ? anchor : undefined;
  const starts = isOpen(first)
    ? origin
      ? [renamed(keysOf(origin.input, [origin.slot], scope), [start])]
      : []
    : [tableOf([[dictionary.intern(first)]], [start])];
  const oneStep = (): Solutions => symmetricHashJoin([...starts, { table: edges, slots: pair, certain: pair }], blank);
  const noStep = (): Solutions =>
    where(
      symmetricHashJoin(
        isOpen(first) ? nodesAmong(starts, start, scope, origin) : [...starts, ...graphs(scope)],
        blank,
      ),
      ({ terms }) => unify(terms, end, terms[start]),
    );

  const slots = { start, middle: scope.slots.add(), end };
  const pairs =
    modifier === '?'
      ? distinct(union([noStep(), oneStep()]), pair)
      : closure({ base: modifier === '*' || canBeEmpty(path) ? noStep() : oneStep(), edges, slots, carried }, blank);
  const [isFirst, isLast] = [first, last].map(term => matcherOf(term, scope));
  return where(pairs, ({ terms }) => isFirst(terms, terms[start]) && isLast(terms, terms[end]));
}

/** Tells whether the term with an id fits the end of a path, and binds the variables of that end. */
function matcherOf(end: RDF.Term, scope: IScope): (terms: number[], id: number) => boolean {
  const { dictionary } = scope.environment;
  if (end.termType === 'Quad' && isOpen(end)) {
    const parts = PLACES.map(place => matcherOf(end[place], scope));
    return (terms, id) => {
      const term = dictionary.term(id)!;
      return term.termType === 'Quad' && PLACES.every((place, at) => parts[at](terms, dictionary.intern(term[place])));
    };
  }
  const target = isVariable(end) ? slotOf(scope, end.value) : dictionary.intern(end);
  return isVariable(end) ? (terms, id) => unify(terms, target, id) : (_, id) => id === target;
}

/** Between two variables, a path of length zero exists only at a node of the graph. */
function nodesAmong(starts: ITableView[], start: number, scope: IScope, anchor: Anchor): ITableView[] {
  const carried = scope.graph?.slots ?? [];
  const slots = [start, ...carried];
  const { pattern, path } = anchor?.input ?? {};
  const holdsNodes =
    pattern &&
    !path &&
    [pattern.subject, pattern.object].some(term => isVariable(term) && slotOf(scope, term.value) === anchor?.slot);
  // The list of all nodes costs memory for every triple of the walk, so it is used only where nothing else will do.
  return holdsNodes
    ? [renamed(keysOf(anchor!.input, [anchor!.slot, ...carried], scope), slots)]
    : [...starts, { table: scope.environment.dataset.nodes(scope.graph ? 'named' : 'default'), slots, certain: slots }];
}

function graphs({ graph }: IScope): ITableView[] {
  return graph ? [graph] : [];
}

function renamed({ table }: ITableView, slots: number[]): ITableView {
  return { table, slots, certain: slots };
}

function canBeEmpty(path: Path): boolean {
  switch (path.type) {
    case 'inverse':
      return canBeEmpty(path.path);
    case 'alternative':
      return path.paths.some(canBeEmpty);
    case 'repeat':
      return path.modifier !== '+' || canBeEmpty(path.path);
    default:
      return false;
  }
}

/** Whether it is a variable, or a triple term that holds one. */
function isOpen(term: RDF.Term): boolean {
  return variablesOfTerm(term).length > 0;
}

function isVariable(term: RDF.Term): term is RDF.Variable {
  return term.termType === 'Variable';
}

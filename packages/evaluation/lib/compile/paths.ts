import type { IPathOperation, Path } from '@mapless/model';
import { variablesOfTerm } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';
import { symmetricHashJoin } from '../join/symmetricHashJoin';
import { closure } from '../operators/closure';
import { fromEitherEnd } from '../operators/race';
import { union, where } from '../operators/streams';
import type { Solutions } from '../solutions';
import type { ITableView } from '../storage/Table';
import { automatonOf } from './automaton';
import type { IAnchor, IDependentInput, Source } from './leaves';
import { patternInput, resolve } from './leaves';
import type { IScope } from './scope';
import { freshVariable, inputOf, slotOf, unify, unite } from './scope';
import type { Input } from './tests';
import { keysOf, renamed, tableOf } from './views';

type Ends = Pick<IPathOperation, 'subject' | 'object'>;

const PLACES = ['subject', 'predicate', 'object'] as const;

/** The inputs whose join is a property path (SPARQL 1.1, section 18.4). */
export function pathSources(path: Path, ends: Ends, scope: IScope): Source[] {
  const { subject, object } = ends;
  switch (path.type) {
    case 'link':
      return [patternInput({ subject, predicate: path.predicate, object }, scope)];
    case 'except':
      return [patternInput({ subject, predicate: freshVariable(scope), object, except: path.predicates }, scope)];
    case 'inverse':
      return pathSources(path.path, { subject: object, object: subject }, scope);
    case 'sequence': {
      const nodes = [subject, ...path.paths.slice(1).map(() => freshVariable(scope)), object];
      return path.paths.flatMap((step, at) => pathSources(step, { subject: nodes[at], object: nodes[at + 1] }, scope));
    }
    case 'alternative':
      return [
        dependent(path, { subject, object }, 'bag', scope, anchors => alternatives(path.paths, ends, anchors, scope)),
      ];
    case 'repeat':
      return [dependent(path, { subject, object }, 'set', scope, anchors => repetition(path, ends, anchors, scope))];
  }
}

function dependent(
  path: Path,
  ends: Ends,
  kind: 'bag' | 'set',
  scope: IScope,
  build: (anchors: readonly IAnchor[]) => Solutions,
): IDependentInput {
  const both = [ends.subject, ends.object];
  const slots = unite(
    both.flatMap(variablesOfTerm).map(name => slotOf(scope, name)),
    scope.graph?.slots ?? [],
  );
  const wants = both.every(isOpen) ? unite(both.filter(isVariable).map(({ value }) => slotOf(scope, value))) : [];
  return {
    wants,
    build: (anchors): Input => ({
      ...inputOf({ table: scope.runtime.tableOf(build(anchors), slots, kind), slots, certain: slots }, scope, true),
      pattern: { ...ends, predicate: freshVariable(scope) },
      path,
      selective: !both.every(isOpen) || anchors[0]?.selective,
    }),
  };
}

/** Paths follow the dataset as it grows, whichever join the query uses. */
function alternatives(branches: readonly Path[], ends: Ends, anchors: readonly IAnchor[], scope: IScope): Solutions {
  const { runtime, isOver, environment } = scope;
  const reduces = !environment.joiner.looksUp;
  const keys = anchors.map((anchor): Input => ({
    ...inputOf(anchor.keys(), scope),
    selective: anchor.selective,
    holdsNodes: holdsNodes(anchor, scope),
  }));
  return union(
    branches.map(branch => {
      const steps = resolve(pathSources(branch, ends, scope), keys, reduces, scope);
      const inputs = steps.length > 1 && reduces ? [...keys.filter(key => key.selective), ...steps] : steps;
      const plan = inputs.length > 2 ? environment.planner.plan(inputs) : undefined;
      return symmetricHashJoin(inputs, runtime.blank, { plan, isOver, rest: runtime.rest });
    }),
  );
}

/** Paths are followed from an end that is known, since all pairs of a long chain are quadratically many. */
function repetition(path: Path, ends: Ends, anchors: readonly IAnchor[], scope: IScope): Solutions {
  const { runtime, environment } = scope;
  const { subject, object } = ends;
  const constant = [subject, object].find(term => !isOpen(term));
  if (constant) {
    const starts = tableOf([[environment.dictionary.intern(constant)]], [0], runtime);
    return follow(path, ends, constant !== subject, { starts, hasEmpty: canBeEmpty(path) }, scope);
  }
  const from = (anchor: IAnchor, starts: Pick<ITableView, 'table'>): Solutions => {
    const backwards = !isVariable(subject) || slotOf(scope, subject.value) !== anchor.slot;
    return follow(path, ends, backwards, { starts, hasEmpty: holdsNodes(anchor, scope), witness: anchor }, scope);
  };
  if (anchors.length < 2 || environment.joiner.looksUp) {
    return anchors.length > 0 ? from(anchors[0], anchors[0].keys()) : follow(path, ends, false, {}, scope);
  }
  const [one, other] = anchors.map(anchor => {
    const chosen = runtime.table(1, 'bag');
    return { candidates: anchor.keys().table, chosen, pairs: from(anchor, { table: chosen }) };
  });
  return fromEitherEnd([one, other], runtime);
}

interface IOrigin {
  /** One column. Left out, the path starts everywhere. */
  starts?: Pick<ITableView, 'table'>;
  /** Whether a path of length zero needs no check that its start is a node of the graph. */
  hasEmpty?: boolean;
  /** Where the starts come from. */
  witness?: IAnchor;
}

/** The pairs of a repetition, some perhaps more than once. */
function follow(path: Path, { subject, object }: Ends, backwards: boolean, origin: IOrigin, scope: IScope): Solutions {
  const { runtime, graph, environment } = scope;
  const carried = graph?.slots ?? [];
  const [from, to] = [freshVariable(scope), freshVariable(scope)];
  const slots = { start: scope.slots.add(), middle: slotOf(scope, from.value), end: slotOf(scope, to.value) };
  const automaton = automatonOf(path, [from, to], backwards, scope);
  const joined = (...views: ITableView[]): Solutions => symmetricHashJoin(views, runtime.blank, { rest: runtime.rest });
  const given = origin.starts ? [renamed(origin.starts, [slots.start])] : [];
  const placed = [slots.start, ...carried];

  // Without given starts, or in many graphs, they are the nodes from which there is a first step.
  const firstSteps = automaton.steps.filter(step => automaton.free[0].includes(step.from));
  const starts =
    origin.starts && !graph
      ? joined(...given)
      : union(
          firstSteps.map(({ edges }) =>
            joined(...given, renamed(keysOf(edges, [slots.middle, ...carried], runtime), placed)),
          ),
        );
  const found = [closure({ starts, automaton, slots, carried }, runtime)];

  if (automaton.free[0].includes(automaton.last)) {
    const { witness, hasEmpty } = origin;
    // The list of all nodes costs memory for every triple of the walk, so it is used only where nothing else will do.
    const places = !hasEmpty
      ? [renamed({ table: environment.dataset.nodes(graph ? 'named' : 'default') }, placed)]
      : graph && witness
        ? [renamed(keysOf(witness.input, [witness.slot, ...carried], runtime), placed)]
        : graph
          ? [graph]
          : [];
    found.unshift(where(joined(...given, ...places), ({ terms }) => unify(terms, slots.end, terms[slots.start])));
  }
  const [isFirst, isLast] = (backwards ? [object, subject] : [subject, object]).map(term => matcherOf(term, scope));
  const pairs = found.length > 1 ? union(found) : found[0];
  return where(pairs, ({ terms }) => isFirst(terms, terms[slots.start]) && isLast(terms, terms[slots.end]));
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

/** Between two variables, a path of length zero exists only at a node of the graph, as the ends of a triple are. */
function holdsNodes({ input: { pattern, path, holdsNodes: isKnown }, slot }: IAnchor, scope: IScope): boolean {
  const isEnd = (term: RDF.Term): boolean => isVariable(term) && slotOf(scope, term.value) === slot;
  return (
    (isKnown === true && !scope.graph) ||
    (pattern !== undefined && !path && [pattern.subject, pattern.object].some(isEnd))
  );
}

/** Whether it has length zero at any constant. The middle of a sequence is a variable, and so has to be a node. */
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

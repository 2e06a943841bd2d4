import { possibleVariables } from '@mapless/model/internal';
import type { IJoinTask } from '../join/joiner';
import type { ISettled } from '../join/Operand';
import type { ICondition } from '../join/Prober';
import { symmetricHashJoin } from '../join/symmetricHashJoin';
import { where } from '../operators/streams';
import type { IJoin, Of, PlanNode } from '../plan/Plan';
import { callsOut, joinOf } from '../plan/Plan';
import { mentioned } from '../plan/variables';
import type { Solutions } from '../solutions';
import { UNBOUND } from '../solutions';
import { Marks } from '../storage/Marks';
import type { Source } from './leaves';
import { patternInput, resolve } from './leaves';
import { pathSources } from './paths';
import type { Compile, IRelation, IScope } from './scope';
import { inheritedBy, inputOf, intersect, slotOf, tagsOf, unify, unite, viewOf } from './scope';
import { serviceSource } from './services';
import type { Input } from './tests';
import { conditionOf, reshaped, restricted, withTests } from './tests';
import { derived, keysOf, tableOf } from './views';

/** The join of some operations. Every solution of a query starts out here, so this is where scopes take effect. */
export function compileJoin(plan: IJoin, scope: IScope, compile: Compile): IRelation {
  const { runtime } = scope;
  const split = scope.environment.joiner.looksUp ? lastBreak(plan.inputs) : 0;
  if (split > 0) {
    // A join that makes its own look-ups can only do so with the values of what stands before it.
    const before = viewOf(compileJoin(joinOf(...plan.inputs.slice(0, split)), scope, compile), scope);
    const after = viewOf(
      compileJoin(joinOf(...plan.inputs.slice(split)), { ...scope, given: [before] }, compile),
      scope,
    );
    return {
      solutions: symmetricHashJoin([before, after], runtime.blank, { rest: runtime.rest }),
      slots: unite(before.slots, after.slots),
      certain: unite(before.certain, after.certain),
    };
  }

  const open = new Set(plan.conditions.map(tree => conditionOf(tree, scope)));
  const written = new Map([...open].map((condition, at) => [condition, at]));
  const byFirstSlot = new Map<number, ICondition[]>();
  for (const condition of open) {
    const [slot] = condition.slots;
    (byFirstSlot.get(slot) ?? byFirstSlot.set(slot, []).get(slot)!).push(condition);
  }
  const takeConditionsOn = ({ certain }: Input): ICondition[] =>
    certain
      .flatMap(slot => byFirstSlot.get(slot) ?? [])
      .filter(each => open.has(each) && each.slots.every(slot => certain.includes(slot)) && open.delete(each))
      .sort((one, other) => written.get(one)! - written.get(other)!);
  // Inputs are filtered before they supply a path with its values.
  const sources = plan.inputs
    .flatMap(part => sourcesOf(part, plan, scope, compile))
    .map(source => ('build' in source ? source : restricted(source, takeConditionsOn(source), scope)));
  const tested = withTests(inScope(sources, plan, scope), [...open], plan.equalities, scope);
  const { conditions } = tested;
  const needed = plan.needed?.map(name => slotOf(scope, name));
  const inputs = needed
    ? narrowed(tested.inputs, unite(needed, inheritedBy(scope), ...conditions.map(each => each.slots)), scope)
    : tested.inputs;
  scope.joins.push(inputs);

  // The nodes in the middle of a path and the graph of an inner GRAPH have done their work.
  const inherited = inheritedBy(scope);
  const lasting = (slots: number[]): number[] =>
    slots.filter(
      slot => inherited.includes(slot) || (needed?.includes(slot) ?? !scope.slots.nameOf(slot).startsWith('#')),
    );
  const certain = lasting(unite(inputs.flatMap(input => input.certain)));
  // Where one variable is all that matters, one solution for each of its values is enough.
  const own =
    needed?.length === 1 && certain.includes(needed[0]) && tagsOf(scope).length === 0
      ? { slot: needed[0], values: new Marks() }
      : undefined;
  const solutions = join(inputs, conditions, own ?? scope.settled, scope);
  return {
    solutions: own ? where(solutions, ({ terms }) => own.values.add(terms[own.slot])) : solutions,
    slots: lasting(unite(inputs.flatMap(input => input.slots))),
    certain,
  };
}

/** The inputs of a join, with those that its scope adds. */
function inScope(sources: readonly Source[], { passesValues }: IJoin, scope: IScope): Input[] {
  const { outer, graph, given, runtime } = scope;
  const surroundings = [...(outer ? [outer] : []), ...given].map(view => ({
    ...inputOf(view, scope),
    selective: true,
  }));
  const reduces = passesValues ?? (scope.optimized && surroundings.length > 0);
  const inputs = resolve(sources, surroundings, reduces, scope);
  const bound = unite(inputs.flatMap(input => input.certain));
  for (const view of given) {
    const shared = intersect(view.certain, bound);
    if (shared.length > 0) {
      inputs.unshift(inputOf(keysOf(view, shared, runtime), scope));
    }
  }
  if (outer && !bound.includes(outer.slots[0])) {
    inputs.unshift(inputOf(outer, scope));
  }
  if (graph && !inputs.some(input => input.certain.includes(graph.slots[0]))) {
    inputs.push(inputOf(graph, scope, true));
  }
  return inputs.length > 0 ? inputs : [inputOf(tableOf([[]], [], runtime), scope)];
}

/** Each input without the columns that are neither needed nor joined, and without the duplicates that this leaves. */
function narrowed(inputs: readonly Input[], needed: readonly number[], scope: IScope): Input[] {
  const [seen, wanted] = [new Set<number>(), new Set(needed)];
  inputs.flatMap(input => input.slots).forEach(slot => (seen.has(slot) ? wanted : seen).add(slot));
  return inputs.map(input => {
    const slots = input.slots.filter(slot => wanted.has(slot));
    return slots.length < input.slots.length
      ? reshaped(input, { slots, certain: intersect(input.certain, slots), kind: 'set' }, scope)
      : input;
  });
}

function* join(inputs: Input[], conditions: ICondition[], settled: ISettled | undefined, scope: IScope): Solutions {
  const { runtime, isOver } = scope;
  const { joiner, planner, dictionary, lookUps, until, onPartial } = scope.environment;
  const plan: IJoinTask['plan'] = sizes => planner.plan(inputs, sizes);
  const { blank, rest } = runtime;
  const task = { inputs, plan, blank, dictionary, lookUps, until, rest, onPartial, conditions, settled, isOver };
  const solutions = joiner.join(task);
  yield* joiner.appliesConditions || conditions.length === 0
    ? solutions
    : where(solutions, ({ terms }) => conditions.every(({ holds }) => holds(terms)));
}

/** The start of the last run of simple operations, or the position of a last one that is not simple. */
function lastBreak(parts: readonly PlanNode[]): number {
  const isSimple = ({ type }: PlanNode): boolean => type === 'pattern' || type === 'path' || type === 'values';
  return parts.findLastIndex((part, position) => !isSimple(part) || position === 0 || !isSimple(parts[position - 1]));
}

function sourcesOf(part: PlanNode, { passesValues }: IJoin, scope: IScope, compile: Compile): Source[] {
  const { environment, runtime } = scope;
  switch (part.type) {
    case 'pattern':
      return [patternInput(part.pattern, scope)];
    case 'path':
      return pathSources(
        part.path,
        part,
        environment.joiner.looksUp && !environment.joiner.awaitsRests ? tireless(scope) : scope,
      );
    case 'service':
      return [serviceSource(part, scope)];
    case 'values': {
      const rows = part.rows.map(row => row.map(term => (term ? environment.dictionary.intern(term) : UNBOUND)));
      const slots = part.variables.map(name => slotOf(scope, name));
      return [{ ...inputOf(tableOf(rows, slots, runtime), scope), selective: true }];
    }
    default: {
      const build = (given: IScope['given']): Input => {
        const inner = { ...scope, given };
        const relation = part.type === 'graph' ? compileGraph(part, inner, compile) : compile(part, inner);
        return { ...inputOf(viewOf(relation, scope), scope), selective: true };
      };
      const isRemote = callsOut(part);
      if (!passesValues && !isRemote) {
        return [build(scope.given)];
      }
      return [
        {
          wants: [...(isRemote ? mentioned(part) : possibleVariables(part))].map(name => slotOf(scope, name)),
          standsAlone: !isRemote,
          callsOut: isRemote,
          build: anchors =>
            build([
              ...scope.given,
              ...anchors.filter(anchor => anchor.selective || isRemote).map(anchor => anchor.keys()),
            ]),
        },
      ];
    }
  }
}

/** For the tables of a join that takes snapshots, and would mistake a rest for the end of what has arrived. */
function tireless(scope: IScope): IScope {
  return { ...scope, runtime: Object.create(scope.runtime, { rest: { *value() {} } }) };
}

/** The pattern is evaluated in each graph, and only then joined with the graph's name (SPARQL 1.1, section 18.6). */
function compileGraph({ name, input }: Of<'graph'>, scope: IScope, compile: Compile): IRelation {
  const { dataset } = scope.environment;
  const slots = [scope.slots.add()];
  const all = { table: dataset.graphs(), slots, certain: slots };
  const isVariable = name.termType === 'Variable';
  const target = isVariable ? slotOf(scope, name.value) : dataset.graphNamed(name);
  const isWanted = (terms: number[]): boolean =>
    isVariable ? unify(terms, target, terms[slots[0]]) : terms[slots[0]] === target;
  const graph = isVariable ? all : derived(all, { slots, certain: slots, kind: 'bag', keep: isWanted }, scope.runtime);
  const inner = compile(input, { ...scope, graph });
  const named = isVariable ? [target] : [];
  return {
    solutions: where(inner.solutions, ({ terms }) => isWanted(terms)),
    slots: unite(inner.slots, named),
    certain: unite(inner.certain, named),
  };
}

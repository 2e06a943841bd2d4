import type { Operation } from '@mapless/model';
import type { IJoinTask } from '../join/joiner';
import type { IJoinInput } from '../join/Operand';
import { symmetricHashJoin } from '../join/symmetricHashJoin';
import { scan, where } from '../operators/streams';
import type { Solutions } from '../solutions';
import { UNBOUND } from '../solutions';
import { Table } from '../storage/Table';
import type { Leaf } from './leaves';
import { patternInput, resolve } from './leaves';
import { pathLeaves } from './paths';
import type { Compile, IRelation, IScope } from './scope';
import { inheritedBy, inputOf, intersect, keysOf, slotOf, tableOf, unify, unite, viewOf } from './scope';
import { serviceLeaf } from './services';

/** The join of some operations. Every solution of a query starts out here, so this is where scopes take effect. */
export function compileJoin(operations: readonly Operation[], scope: IScope, compile: Compile<Operation>): IRelation {
  const parts = operations.flatMap(flattened);
  const split = scope.environment.joiner.looksUp ? lastBreak(parts) : 0;
  if (split > 0) {
    // A join that makes its own look-ups can only do so with the values of what stands before it.
    const before = viewOf(compileJoin(parts.slice(0, split), scope, compile));
    const after = viewOf(compileJoin(parts.slice(split), { ...scope, given: before }, compile));
    return {
      solutions: symmetricHashJoin([before, after], scope.slots.blank, { rest: scope.environment.rest }),
      slots: unite(before.slots, after.slots),
      certain: unite(before.certain, after.certain),
    };
  }

  const { outer, graph, given } = scope;
  const surroundings = [outer, given].filter(view => view !== undefined).map(view => inputOf(view, scope));
  const inputs = resolve(
    parts.flatMap(part => leavesOf(part, scope, compile)),
    surroundings,
  );
  const bound = unite(...inputs.map(input => input.certain));
  const shared = intersect(given?.certain ?? [], bound);
  if (shared.length > 0) {
    inputs.unshift(inputOf(keysOf(given!, shared, scope), scope));
  }
  if (outer && !bound.includes(outer.slots[0])) {
    inputs.unshift(inputOf(outer, scope));
  }
  if (graph && !inputs.some(input => input.certain.includes(graph.slots[0]))) {
    inputs.push(inputOf(graph, scope, true));
  }
  if (inputs.length === 0) {
    inputs.push(inputOf(tableOf([[]], []), scope));
  }
  scope.joins.push(inputs);

  // The nodes in the middle of a path and the graph of an inner GRAPH have done their work.
  const inherited = inheritedBy(scope);
  const lasting = (slots: number[]): number[] =>
    slots.filter(slot => inherited.includes(slot) || !scope.slots.nameOf(slot).startsWith('#'));
  return {
    solutions: join(inputs, scope),
    slots: lasting(unite(...inputs.map(input => input.slots))),
    certain: lasting(unite(...inputs.map(input => input.certain))),
  };
}

function* join(inputs: IJoinInput[], { environment, slots: { blank } }: IScope): Solutions {
  const { joiner, planner, dictionary, lookUps, until, rest, onPartial } = environment;
  const plan: IJoinTask['plan'] = sizes => planner.plan(inputs, sizes);
  yield* joiner.join({ inputs, plan, blank, dictionary, lookUps, until, rest, onPartial });
}

function flattened(operation: Operation): Operation[] {
  return operation.type === 'join' ? operation.inputs.flatMap(flattened) : [operation];
}

/** The start of the last run of simple operations, or the position of a last one that is not simple. */
function lastBreak(parts: readonly Operation[]): number {
  const isSimple = ({ type }: Operation): boolean => type === 'pattern' || type === 'path' || type === 'values';
  return parts.findLastIndex((part, position) => !isSimple(part) || position === 0 || !isSimple(parts[position - 1]));
}

function leavesOf(operation: Operation, scope: IScope, compile: Compile<Operation>): Leaf[] {
  const { dictionary } = scope.environment;
  switch (operation.type) {
    case 'pattern':
      return [patternInput(operation.pattern, scope)];
    case 'path':
      return pathLeaves(operation.path, operation, scope);
    case 'service':
      return [serviceLeaf(operation, scope)];
    case 'values': {
      const rows = operation.rows.map(row => row.map(term => (term ? dictionary.intern(term) : UNBOUND)));
      return [
        inputOf(
          tableOf(
            rows,
            operation.variables.map(name => slotOf(scope, name)),
          ),
          scope,
        ),
      ];
    }
    case 'graph':
      return [inputOf(viewOf(compileGraph(operation, scope, compile)), scope)];
    default:
      return [inputOf(viewOf(compile(operation, scope)), scope)];
  }
}

/** The pattern is evaluated in each graph, and only then joined with the graph's name (SPARQL 1.1, section 18.6). */
function compileGraph(
  { name, input }: Extract<Operation, { type: 'graph' }>,
  scope: IScope,
  compile: Compile<Operation>,
): IRelation {
  const {
    slots: { blank },
    environment: { dataset, dictionary },
  } = scope;
  const slots = [scope.slots.add()];
  const graph = { table: dataset.graphs(), slots, certain: slots };
  const isVariable = name.termType === 'Variable';
  const target = isVariable ? slotOf(scope, name.value) : dictionary.intern(name);
  const isWanted = (terms: number[]): boolean =>
    isVariable ? unify(terms, target, terms[slots[0]]) : terms[slots[0]] === target;
  if (!isVariable) {
    graph.table = Table.of(
      where(scan({ ...graph }, blank), ({ terms }) => isWanted(terms)),
      slots,
    );
  }
  const inner = compile(input, { ...scope, graph });
  const named = isVariable ? [target] : [];
  return {
    solutions: where(inner.solutions, ({ terms }) => isWanted(terms)),
    slots: unite(inner.slots, named),
    certain: unite(inner.certain, named),
  };
}

import type { IPattern } from '@mapless/model';
import { variablesOf } from '@mapless/model';
import { variablesOfTerm } from '@mapless/model/internal';
import { symmetricHashJoin } from '../join/symmetricHashJoin';
import type { ITableView } from '../storage/Table';
import type { IScope } from './scope';
import { inputOf, intersect, slotOf } from './scope';
import type { Input } from './tests';
import { keysOf } from './views';

/** In a join of more inputs than this, the dependent ones are built in their order, each from a few neighbours. */
const MAX_COMPARED = 32;
const MAX_NEIGHBOURS = 4;

/** The values that the rest of a join leaves for a slot. */
export interface IAnchor {
  readonly slot: number;
  /** The input that they come from. It binds the slot in every row, unless they go to a `SERVICE`. */
  readonly input: Input;
  /** Constants or conditions have a say in them. */
  readonly selective: boolean;
  /** Makes their table, of one column, or of these slots of the input. */
  keys(slots?: readonly number[]): ITableView;
}

/** An input that is cheaper, or only possible, when other inputs supply the values of its variables. */
export interface IDependentInput {
  /** The slots whose values would help; none if it has a constant to start from. */
  readonly wants: readonly number[];
  /** Without values, it costs no more than it is written to. */
  readonly standsAlone?: boolean;
  /** It is or holds a `SERVICE`. Each value saved is worth the work, and one that may be missing is better than none. */
  readonly callsOut?: boolean;
  /** The slot of `wants` that it cannot do without. */
  readonly needs?: number;
  /** @param anchors For those of `wants` that have one, the most promising first. */
  build(anchors: readonly IAnchor[]): Input;
}

export type Source = Input | IDependentInput;

export function patternInput(pattern: IPattern, scope: IScope): Input {
  const table = scope.environment.dataset.matchesOf(pattern, scope.graph ? 'named' : 'default');
  const slots = [...variablesOf(pattern).map(name => slotOf(scope, name)), ...(scope.graph?.slots ?? [])];
  const selective = [pattern.subject, pattern.object].some(term => variablesOfTerm(term).length === 0);
  return { ...inputOf({ table, slots, certain: slots }, scope, true), pattern, selective };
}

/**
 * Builds the dependent inputs, each from the inputs that are ready before it. The order of the sources is kept.
 * @param surroundings Further inputs that the sources will be joined with.
 * @param reduces Whether all those inputs have a say in an anchor, or just one.
 */
export function resolve(
  sources: readonly Source[],
  surroundings: readonly Input[],
  reduces: boolean,
  scope: IScope,
): Input[] {
  const resolved = sources.map(source => ('build' in source ? undefined : source));
  const pending = [...sources.entries()].filter((entry): entry is [number, IDependentInput] => 'build' in entry[1]);
  const neighbours = sources.length > MAX_COMPARED ? new Neighbours() : undefined;
  const allReady = (): Input[] => [...surroundings, ...resolved.filter(input => input !== undefined)];
  allReady().forEach(input => neighbours?.add(input));
  const prospectsOf = (entries: typeof pending): IProspect[] =>
    entries.map(([, source]) =>
      prospectOf(source, neighbours && !source.callsOut ? neighbours.of(source.wants) : allReady(), reduces, scope),
    );
  while (pending.length > 0) {
    const first = prospectsOf(neighbours ? pending.slice(0, 1) : pending);
    const options = first.every(({ rank }) => rank === NOT_YET) ? prospectsOf(pending) : first;
    const next = options.reduce((best, { rank }, at) => (rank < options[best].rank ? at : best), 0);
    const [[position, source]] = pending.splice(next, 1);
    resolved[position] = source.build(options[next].anchors);
    neighbours?.add(resolved[position]);
  }
  return resolved as Input[];
}

/** A few of the inputs that bind each slot. */
class Neighbours {
  private readonly bySlot = new Map<number, Input[]>();

  public add(input: Input): void {
    for (const slot of input.certain) {
      this.bySlot.set(slot, [...(this.bySlot.get(slot) ?? []), input].slice(0, MAX_NEIGHBOURS));
    }
  }

  public of(slots: readonly number[]): Input[] {
    return [...new Set(slots.flatMap(slot => this.bySlot.get(slot) ?? []))].slice(0, MAX_COMPARED);
  }
}

/** What a dependent input would start from if it were built now. That with the lowest rank is built first. */
interface IProspect {
  anchors: IAnchor[];
  rank: number;
}

/** The rank of an input that lacks a value that it cannot do without. */
const NOT_YET = 4;

function prospectOf(source: IDependentInput, ready: readonly Input[], reduces: boolean, scope: IScope): IProspect {
  const anchors = source.wants.flatMap(slot => anchorFor(slot, ready, reduces, source.callsOut, scope) ?? []);
  const isCertain = ({ input, slot }: IAnchor): number => Number(input.certain.includes(slot));
  // The fewer variables an input has, the fewer values it is likely to supply.
  anchors.sort(
    (one, other) =>
      Number(other.selective) - Number(one.selective) ||
      isCertain(other) - isCertain(one) ||
      one.input.slots.length - other.input.slots.length,
  );
  if (source.needs !== undefined && !anchors.some(({ slot }) => slot === source.needs)) {
    return { anchors, rank: NOT_YET };
  }
  const isWellOff = source.wants.length === 0 || anchors[0]?.selective;
  return { anchors, rank: isWellOff ? 0 : source.standsAlone ? 1 : anchors.length > 0 ? 2 : 3 };
}

/** An input, and those that restrict it. */
interface ITree {
  input: Input;
  branches: ITree[];
}

function anchorFor(
  slot: number,
  ready: readonly Input[],
  reduces: boolean,
  callsOut: boolean | undefined,
  scope: IScope,
): IAnchor | undefined {
  const narrowest = (key: 'certain' | 'slots'): Input | undefined =>
    ready.filter(input => input[key].includes(slot)).sort((one, other) => one.slots.length - other.slots.length)[0];
  const input = narrowest('certain') ?? (callsOut ? narrowest('slots') : undefined);
  if (!input) {
    return undefined;
  }
  const tree = reduces || callsOut ? treeFrom(input, ready, scope) : { input, branches: [] };
  const selective = !(reduces || callsOut) || input.selective === true || tree.branches.length > 0;
  const keys = (slots: readonly number[] = [slot]): ITableView => ({
    ...reduced(tree, slots, scope),
    certain: intersect(slots, input.certain),
  });
  return { slot, input, selective, keys };
}

/** The shortest ways from an input to the selective inputs that it is joined with. */
function treeFrom(root: Input, ready: readonly Input[], scope: IScope): ITree {
  const trees: ITree[] = [{ input: root, branches: [] }];
  const open = new Set(ready.filter(input => input !== root));
  for (const { input, branches } of trees) {
    for (const other of open) {
      if (intersect(input.certain, other.certain).some(slot => slot !== scope.graph?.slots[0])) {
        open.delete(other);
        trees.push(branches[branches.push({ input: other, branches: [] }) - 1]);
      }
    }
  }
  for (const tree of trees.toReversed()) {
    tree.branches = tree.branches.filter(({ input, branches }) => input.selective || branches.length > 0);
  }
  return trees[0];
}

/** The values in some slots of the rows that have partners all along a tree. These semi-joins take linear time. */
function reduced({ input, branches }: ITree, slots: readonly number[], scope: IScope): ITableView {
  const { runtime } = scope;
  if (branches.length === 0) {
    return keysOf(input, slots, runtime);
  }
  const views = [
    input,
    ...branches.map(branch => reduced(branch, intersect(input.certain, branch.input.certain), scope)),
  ];
  const solutions = symmetricHashJoin(views, runtime.blank, { rest: runtime.rest, isOver: scope.isOver });
  const table = runtime.tableOf(
    solutions,
    slots,
    'set',
    views.every(view => view.table.isLinear),
  );
  return keysOf({ table, slots, certain: slots }, slots, runtime);
}

import type { Dataset, Dictionary } from '@mapless/evaluation/internal';
import { Chains, NO_ROW, STRETCH, Table } from '@mapless/evaluation/internal';
import type { IShared, Result } from '@mapless/expressions/internal';
import { compile, isCostly, isTrue, ValueIndex, variablesIn } from '@mapless/expressions/internal';
import type { Expression } from '@mapless/model/internal';
import type { IColumn } from '../flow/Chart';
import type { Relation, RelationOf } from '../flow/Relations';

/** A table, and the slot of each of its columns. */
interface IView {
  readonly table: Table;
  readonly slots: readonly number[];
}

interface IReader extends IView {
  position: number;
  /** Works on the row that stands in the slots. */
  readonly take: (row: number) => void;
}

/** A column whose values are wanted. `take` gets the id of each value, perhaps more than once. */
export interface IOutput extends IColumn {
  take(id: number): void;
}

export interface INetworkListener {
  /** The table of a relation whose rows come from outside. */
  tableOf(relation: RelationOf<'seeds' | 'transitive'>): Table;
  /** This term comes from the query or from an expression, and need not be in any document. */
  onComputed(id: number): void;
}

/**
 * Keeps relations up to date as the query's tables grow. Only those that an output depends on are computed, and of
 * each only the variables that are read further on, so the partial solutions along a chain are never listed.
 */
export class Network {
  /** The `BIND`s that have failed for some row. */
  public readonly failed = new Set<Relation>();
  private readonly needed = new Map<Relation, Set<string>>();
  private readonly views = new Map<Relation, IView>();
  private readonly own: Table[] = [];
  private readonly readers: IReader[] = [];
  private readonly slots = new Map<string, number>();
  /** One row at a time, with a slot for each variable. */
  private readonly terms: number[] = [];
  private spent = 0;

  public constructor(
    outputs: readonly IOutput[],
    private readonly dataset: Dataset,
    private readonly dictionary: Dictionary,
    private readonly shared: IShared,
    private readonly listener: INetworkListener,
  ) {
    this.need(outputs.map(({ relation, variable }) => [relation, [variable]]));
    // Inputs are older than what is made of them, loops aside, so one pass over the readers does most of the work.
    const relations = [...this.needed.keys()].sort((left, right) => left.id - right.id);
    relations.forEach(relation => this.views.set(relation, this.viewOf(relation)));
    relations.forEach(relation => this.connect(relation));
    for (const { relation, variable, take } of outputs) {
      const slot = this.slotOf(variable);
      this.read(relation, () => take(this.terms[slot]));
    }
  }

  public get rows(): number {
    return this.own.reduce((sum, table) => sum + table.size, 0);
  }

  public get bytes(): number {
    return this.own.reduce((sum, table) => sum + table.bytes, 0);
  }

  public get isBehind(): boolean {
    return this.readers.some(({ position, table }) => position < table.size);
  }

  public computes(relation: Relation): boolean {
    return this.needed.has(relation);
  }

  /** Does one stretch of the work, or all that is left. */
  public work(): void {
    this.spent = 0;
    do {
      for (const reader of this.readers) {
        const { table, slots, take } = reader;
        while (reader.position < table.size && this.spent++ < STRETCH) {
          table.read(reader.position, this.terms, slots);
          take(reader.position++);
        }
      }
    } while (this.spent < STRETCH && this.isBehind);
  }

  /** Marks variables of relations as needed, and with them whatever those are computed from. */
  private need(wishes: [Relation, readonly string[]][]): void {
    for (const [relation, names] of wishes) {
      const known = this.needed.get(relation);
      const all = new Set([...(known ?? []), ...names.filter(name => relation.variables.includes(name))]);
      if (!known || all.size > known.size) {
        this.needed.set(relation, all);
        const read = [...all, ...readBy(relation)];
        ('inputs' in relation ? relation.inputs : []).forEach(input => wishes.push([input, read]));
      }
    }
  }

  private slotOf(name: string): number {
    return this.slots.get(name) ?? this.slots.set(name, this.terms.push(0) - 1).get(name)!;
  }

  private viewOf(relation: Relation): IView {
    const slotsOf = (names: Iterable<string>): number[] => [...names].map(name => this.slotOf(name));
    if (relation.type === 'matches') {
      const table = this.dataset.matchesOf(relation.pattern, relation.named ? 'named' : 'default');
      return { table, slots: slotsOf(relation.variables) };
    }
    if (relation.type === 'seeds' || relation.type === 'transitive') {
      return { table: this.listener.tableOf(relation), slots: slotsOf(relation.variables) };
    }
    const slots = slotsOf(this.needed.get(relation)!);
    return { table: this.own[this.own.push(new Table(slots.length, 'set')) - 1], slots };
  }

  private read(relation: Relation, take: IReader['take']): IReader {
    return this.readers[this.readers.push({ ...this.views.get(relation)!, position: 0, take }) - 1];
  }

  private connect(relation: Relation): void {
    const { terms, dictionary } = this;
    const { table, slots } = this.views.get(relation)!;
    const emit = (): void => void table.add(terms, slots);
    switch (relation.type) {
      case 'values':
        return relation.rows.forEach(row => {
          relation.variables.forEach((name, column) =>
            this.listener.onComputed((terms[this.slotOf(name)] = dictionary.intern(row[column]!))),
          );
          emit();
        });
      case 'union':
        return relation.inputs.forEach(input => this.read(input, emit));
      case 'join':
        return this.join(relation, emit);
      case 'equal':
        return this.equal(relation, emit);
      case 'filter': {
        const evaluate = this.compile(relation.tree);
        return void this.read(relation.inputs[0], () => isTrue(evaluate()) === true && emit());
      }
      case 'extend':
        return this.extend(relation, emit);
      default:
    }
  }

  private compile(tree: Expression): () => Result {
    const variable = (name: string): ((row: number[]) => Result) => {
      const slot = this.slotOf(name);
      return row => this.dictionary.value(row[slot]);
    };
    const evaluate = compile(tree, { shared: this.shared, variable });
    const cost = isCostly(tree) ? STRETCH / 16 : 0;
    return () => {
      this.spent += cost;
      return evaluate(this.terms);
    };
  }

  private extend(relation: RelationOf<'extend'>, emit: () => void): void {
    const { terms } = this;
    const { tree, target, inputs } = relation;
    const slot = this.slotOf(target);
    const source = tree.type === 'variable' ? this.slotOf(tree.name) : undefined;
    const evaluate = this.compile(tree);
    this.read(inputs[0], () => {
      terms[slot] = source === undefined ? this.dictionary.idOf(evaluate()) : terms[source];
      if (terms[slot] === 0) {
        this.failed.add(relation);
        return;
      }
      if (source === undefined) {
        this.listener.onComputed(terms[slot]);
      }
      emit();
    });
  }

  /** A new row probes the rows that the other side has taken in, so each pair meets once. */
  private join(relation: RelationOf<'join'>, emit: () => void): void {
    const { terms } = this;
    const keys = readBy(relation).map(name => this.slotOf(name));
    const needed = this.views.get(relation)!.slots;
    const readers = relation.inputs.map((input, side) => {
      const other = this.views.get(relation.inputs[1 - side])!;
      const chains = new Chains(
        { ...other, certain: other.slots },
        keys.map(slot => other.slots.indexOf(slot)),
      );
      const addsNothing = other.slots.every(slot => keys.includes(slot) || !needed.includes(slot));
      return this.read(input, () => {
        for (let row = chains.growTo(readers[1 - side].position).first(terms); row !== NO_ROW; this.spent++) {
          other.table.read(row, terms, other.slots);
          emit();
          row = addsNothing ? NO_ROW : chains.next(row, terms);
        }
      });
    });
  }

  private equal({ inputs, left }: RelationOf<'equal'>, emit: () => void): void {
    const indexes = [new ValueIndex<number>(), new ValueIndex<number>()];
    [left, inputs[1].variables[0]].forEach((name, side) => {
      const slot = this.slotOf(name);
      const other = this.views.get(inputs[1 - side])!;
      this.read(inputs[side], row => {
        const value = this.dictionary.value(this.terms[slot])!;
        indexes[side].add(value, row);
        for (const partner of indexes[1 - side].equalTo(value)) {
          other.table.read(partner, this.terms, other.slots);
          emit();
          this.spent++;
        }
      });
    });
  }
}

/** The variables of its inputs that a relation needs for itself. */
function readBy(relation: Relation): string[] {
  switch (relation.type) {
    case 'join':
      return relation.inputs[0].variables.filter(name => relation.inputs[1].variables.includes(name));
    case 'equal':
      return [relation.left, ...relation.inputs[1].variables];
    case 'filter':
    case 'extend':
      return variablesIn(relation.tree);
    default:
      return [];
  }
}

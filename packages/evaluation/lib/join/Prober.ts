import type { IPlan } from '@mapless/model';
import type { ISolution, OnPartial, Provenance, Wait } from '../solutions';
import { combine, SOLUTION_WORK, STRETCH, UNBOUND, WAIT } from '../solutions';
import type { Chains } from '../storage/Chains';
import { NO_ROW } from '../storage/Index';
import type { ITableView } from '../storage/Table';
import type { ISettled } from './Operand';
import { Operand } from './Operand';

/** Among how many operands a planner chooses at most. To count in all would be quadratic in a large join. */
const MAX_CANDIDATES = 32;

/** A condition on the solutions of a join. */
export interface ICondition {
  /** It can be asked once these are bound. If one never is, it is asked about the whole solution. */
  readonly slots: readonly number[];
  /** How long it may take, in rows tried. */
  readonly work: number;
  holds(terms: number[]): boolean;
}

export interface IProbeOptions {
  onPartial?: OnPartial;
  conditions?: readonly ICondition[];
  settled?: ISettled;
}

/** One operand of the partial solution under construction. */
interface ILevel {
  operand: number;
  /** Absent at the first level, which has a single row. */
  chains: Chains | undefined;
  /** The next row to try. */
  row: number;
  /** The length of the trail before this level bound anything. */
  mark: number;
  /** Of this level and those before it. */
  provenance: Provenance;
}

/**
 * Completes one row of one operand against the visible rows of all others. It keeps no partial solutions, so the
 * order in which it probes can differ from row to row without a solution being lost or repeated.
 */
export class Prober {
  public readonly operands: Operand[];
  private readonly order: number[];
  private readonly terms: number[];
  private readonly trail: number[] = [];
  private readonly used: boolean[];
  private readonly levels: ILevel[];
  private readonly onPartial?: OnPartial;
  private readonly conditions: readonly ICondition[];
  /** For each condition, the level at which it was asked; or a level that is not reached. */
  private readonly askedAt: number[];
  private readonly settled?: ISettled;
  private depth = -1;
  private work = 0;

  /** @param blank A solution that binds nothing. */
  public constructor(
    inputs: readonly ITableView[],
    private readonly plan: IPlan,
    blank: readonly number[],
    { onPartial, conditions = [], settled }: IProbeOptions = {},
  ) {
    this.operands = inputs.map(input => new Operand(input, settled));
    this.order = plan.steps.map(step => step.operand);
    this.terms = blank.slice();
    this.used = inputs.map(() => false);
    this.levels = inputs.map(() => ({ operand: 0, chains: undefined, row: NO_ROW, mark: 0, provenance: undefined }));
    this.onPartial = onPartial;
    this.conditions = conditions;
    this.askedAt = conditions.map(() => inputs.length);
    this.settled = settled;
  }

  /** Begins with this row. `next` must have run out for the one before. */
  public start(operand: number, row: number): void {
    this.work++;
    // While an operand is empty, every probe is a dead end, which only a listener has a use for.
    if (this.onPartial || this.operands.every(hasRows)) {
      this.descend(operand, undefined, row);
    }
  }

  /** The next solution that contains the row given to `start`; or `WAIT`, after a stretch of work. */
  public next(): ISolution | Wait | undefined {
    const { terms, trail, levels, settled } = this;
    for (; this.work < STRETCH; this.work++) {
      if (this.depth < 0) {
        return undefined;
      }
      const level = levels[this.depth];
      while (trail.length > level.mark) {
        terms[trail.pop()!] = UNBOUND;
      }
      const { row } = level;
      if (row === NO_ROW || settled?.values.has(terms[settled.slot])) {
        this.used[level.operand] = false;
        this.depth--;
        continue;
      }
      level.row = level.chains ? level.chains.next(row, terms) : NO_ROW;
      const operand = this.operands[level.operand];
      if (operand.bind(row, terms, trail) && !settled?.values.has(terms[settled.slot]) && this.passes()) {
        const before = this.depth === 0 ? undefined : levels[this.depth - 1].provenance;
        level.provenance = combine(before, operand.table.provenanceOf(row));
        this.onPartial?.(terms, this.depth + 1);
        if (this.depth === levels.length - 1) {
          this.work += SOLUTION_WORK;
          return { terms: terms.slice(), provenance: level.provenance };
        }
        const next = this.choose();
        const chains = this.operands[next].chainsFor(terms);
        this.descend(next, chains, chains.first(terms));
      }
    }
    this.work = 0;
    return WAIT;
  }

  /** Asks the conditions that the newest row has made ready. */
  private passes(): boolean {
    const { conditions, askedAt, depth, terms, levels } = this;
    for (let at = 0; at < conditions.length; at++) {
      if (askedAt[at] >= depth) {
        const condition = conditions[at];
        const isReady = depth === levels.length - 1 || areBound(condition.slots, terms);
        askedAt[at] = isReady ? depth : levels.length;
        this.work += isReady ? condition.work : 0;
        if (isReady && !condition.holds(terms)) {
          return false;
        }
      }
    }
    return true;
  }

  private descend(operand: number, chains: Chains | undefined, row: number): void {
    const level = this.levels[++this.depth];
    level.operand = operand;
    level.chains = chains;
    level.row = row;
    level.mark = this.trail.length;
    this.used[operand] = true;
  }

  /** The operand to probe next. One that shares no variable with the partial solution comes last. */
  private choose(): number {
    const candidates: number[] = [];
    let unconnected = -1;
    for (const operand of this.order) {
      if (this.used[operand]) {
        continue;
      }
      if (this.operands[operand].boundColumns(this.terms) === 0) {
        unconnected = unconnected < 0 ? operand : unconnected;
      } else if (this.plan.choose && !this.onPartial) {
        // Choosing by counts drops a solution at its first missing partner, which would leave a listener nothing.
        if (candidates.push(operand) === MAX_CANDIDATES) {
          break;
        }
      } else {
        return operand;
      }
    }
    return candidates.length > 1 ? this.plan.choose!(candidates, this.count) : (candidates[0] ?? unconnected);
  }

  private readonly count = (operand: number): number => this.operands[operand].chainsFor(this.terms).count(this.terms);
}

function hasRows(operand: Operand): boolean {
  return operand.hasRows();
}

function areBound(slots: readonly number[], terms: readonly number[]): boolean {
  for (let at = 0; at < slots.length; at++) {
    if (terms[slots[at]] === UNBOUND) {
      return false;
    }
  }
  return true;
}

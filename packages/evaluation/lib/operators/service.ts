import type { IServiceOperation } from '@mapless/model';
import { formatTerm, messageOf } from '@mapless/model';
import type { IServiceAnswer } from '@mapless/model/internal';
import { redacted } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';
import type { IEnvironment } from '../compile/environment';
import type { ISolution, Solutions } from '../solutions';
import { UNBOUND, WAIT } from '../solutions';
import type { Table } from '../storage/Table';
import { unify } from '../compile/scope';

export interface IServiceTask {
  operation: IServiceOperation;
  environment: IEnvironment;
  blank: readonly number[];
  /** Those of the operation's variables. */
  slots: readonly number[];
  /** That of the endpoint, if it is a variable. */
  endpointSlot?: number;
  /** That of the variable whose values are sent. */
  valueSlot?: number;
}

/**
 * The solutions of a `SERVICE` clause, as far as some values can use them.
 * @param keys Distinct pairs of an endpoint and a value. One without a value needs all solutions.
 */
export function* service(task: IServiceTask, keys: Table): Solutions {
  const callers = new Map<number, Caller>();
  for (let row = 0; keys.has(row) || !keys.complete;) {
    const batches = new Map<number, number[]>();
    for (let size = 0; size < task.environment.services!.batch && keys.has(row); row++) {
      const endpoint = keys.cell(row, 0);
      size = (batches.get(endpoint) ?? batches.set(endpoint, []).get(endpoint)!).push(keys.cell(row, 1));
    }
    if (batches.size === 0) {
      yield WAIT;
    }
    for (const [endpoint, values] of batches) {
      yield* (callers.get(endpoint) ?? callers.set(endpoint, new Caller(task, endpoint)).get(endpoint)!).ask(values);
    }
  }
  for (const caller of callers.values()) {
    yield* caller.finish();
  }
}

/**
 * Asks one endpoint, so that the batches do not show. Each answer has its own blank nodes, so the solutions with any are
 * asked for again, all at once. A failure under `SILENT` undoes the whole clause, so its solutions wait for the end.
 */
class Caller {
  private isDone = false;
  private readonly answered = new Set<number>();
  private readonly held: ISolution[] = [];
  /** The solutions with blank nodes, for each answer that had any. */
  private blanks: ISolution[][] = [];
  private readonly endpoint: RDF.Term;

  public constructor(
    private readonly task: IServiceTask,
    private readonly id: number,
  ) {
    const endpoint = task.environment.dictionary.term(id);
    if (!endpoint) {
      throw new Error(`SERVICE ${formatTerm(task.operation.endpoint)} has no endpoint in one of the solutions.`);
    }
    this.endpoint = endpoint;
  }

  public *ask(values: readonly number[]): Solutions {
    if (!this.isDone) {
      const isAll = values.includes(UNBOUND);
      yield* this.guarded(this.batch(isAll ? undefined : values));
      yield* isAll ? this.finish() : [];
    }
  }

  public *finish(): Solutions {
    if (!this.isDone) {
      yield* this.guarded(this.rest());
      this.isDone = true;
    }
  }

  private *batch(values?: readonly number[]): Solutions {
    const answer = yield* this.send(values);
    if ('tooMuch' in answer && values && values.length > 1) {
      yield* this.batch(values.slice(0, values.length >> 1));
      yield* this.batch(values.slice(values.length >> 1));
      return;
    }
    const { valueSlot = -1, operation } = this.task;
    const { plain, blank } = this.solutionsOf(answer, values);
    this.blanks = [...(values ? this.blanks : []), ...(blank.length > 0 ? [blank] : [])];
    for (const solution of plain.filter(({ terms }) => !this.answered.has(terms[valueSlot]))) {
      yield* operation.silent ? (this.held.push(solution), []) : [solution];
    }
    values?.forEach(value => this.answered.add(value));
  }

  private *rest(): Solutions {
    let blanks = this.blanks.flat();
    if (this.blanks.length > 1) {
      const values = [...new Set(blanks.map(({ terms }) => terms[this.task.valueSlot!]))];
      // The request is then the same in whichever order the values have come, so a recording can answer it.
      const textOf = (id: number): string => formatTerm(this.task.environment.dictionary.term(id)!);
      values.sort((one, other) => (textOf(one) < textOf(other) ? -1 : 1));
      blanks = this.solutionsOf(yield* this.send(values), values).blank;
    }
    yield* this.held;
    yield* blanks;
  }

  private *guarded(solutions: Solutions): Solutions {
    const { operation, environment } = this.task;
    try {
      yield* solutions;
    } catch (cause) {
      const reason = redacted(messageOf(cause));
      if (!operation.silent) {
        throw new Error(`SERVICE ${redacted(formatTerm(this.endpoint))} failed: ${reason}`, { cause });
      }
      this.isDone = true;
      environment.services!.onSilent(this.endpoint, reason);
      yield* this.solutionsOf({ rows: [{}] }).plain;
    }
  }

  private send(ids?: readonly number[]): Generator<null, IServiceAnswer, void> {
    const { operation, environment, slots, valueSlot } = this.task;
    const values = ids && {
      variable: operation.variables[slots.indexOf(valueSlot!)],
      terms: ids.map(id => environment.dictionary.term(id)!),
    };
    return environment.until(environment.services!.ask({ operation, endpoint: this.endpoint, values }));
  }

  /** A server that compares by value can give a solution for a term that it was not asked about. */
  private solutionsOf(answer: IServiceAnswer, values?: readonly number[]): Record<'plain' | 'blank', ISolution[]> {
    if ('tooMuch' in answer) {
      throw answer.tooMuch;
    }
    const { operation, environment, slots, valueSlot, endpointSlot } = this.task;
    const wanted = values && new Set(values);
    const found = { plain: [] as ISolution[], blank: [] as ISolution[] };
    for (const row of answer.rows) {
      const terms = this.task.blank.slice();
      for (const [position, variable] of operation.variables.entries()) {
        if (Object.hasOwn(row, variable)) {
          terms[slots[position]] = environment.dictionary.intern(row[variable]!);
        }
      }
      if (
        (wanted?.has(terms[valueSlot!]) ?? true) &&
        (endpointSlot === undefined || unify(terms, endpointSlot, this.id))
      ) {
        (Object.values(row).some(hasBlankNode) ? found.blank : found.plain).push({ terms, provenance: undefined });
      }
    }
    return found;
  }
}

function hasBlankNode(term?: RDF.Term): boolean {
  return term?.termType === 'Quad' ? [term.subject, term.object].some(hasBlankNode) : term?.termType === 'BlankNode';
}

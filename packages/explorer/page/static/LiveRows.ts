import type { JsonTerm } from '@mapless/endpoint/internal/portable';
import { jsonOf } from '@mapless/endpoint/internal/portable';
import type { ILiveAnswer } from '@mapless/model';
import { XSD } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { ILiveRow } from '../live';

type Row = RDF.Bindings | RDF.Quad;
export type Answer = ILiveAnswer<Row>;

/** An `ASK` is shown as one row, whatever its answer. */
const YES_AND_NO = [false, true].map(answer => ({ type: 'literal', value: String(answer), datatype: `${XSD}boolean` }));

export function variablesOf({ type, variables = [] }: Answer): string[] {
  const others = type === 'quads' ? ['subject', 'predicate', 'object'] : ['answer'];
  return type === 'bindings' ? variables.map(({ value }) => value) : others;
}

const keyOf = (row: RDF.Bindings): string => JSON.stringify(Array.from(row, pair => pair.map(jsonOf)));

/** The rows of a live query as the page shows them, with a mark on those that came or went. */
export class LiveRows {
  public shown: ILiveRow[] = [];
  /** By the engine's row, which is the same object for as long as it stays. */
  private current?: Map<object, ILiveRow>;
  private readonly documents = new Map<string, string[]>();
  private count = 0;

  /** Is told of each solution of each run. */
  public noteDocuments(row: RDF.Bindings, documents: string[]): void {
    this.documents.set(keyOf(row), documents);
  }

  /** Tells whether a row has come or gone. If none has, the marks stay. */
  public take(answer: Answer): boolean {
    const before = this.current;
    const rows: readonly object[] = answer.type === 'boolean' ? [YES_AND_NO[answer.rows.length]] : answer.rows;
    const now = (this.current = new Map(rows.map(row => [row, before?.get(row) ?? this.newRow(row, answer)])));
    if (answer.type === 'bindings') {
      now.forEach((own, row) => (own.documents = this.documents.get(keyOf(row as RDF.Bindings)) ?? own.documents));
    }
    this.documents.clear();
    const hasChanged = before !== undefined && (before.size !== now.size || rows.some(row => !before.has(row)));
    if (hasChanged) {
      now.forEach((own, row) => (own.mark = before.has(row) ? undefined : 'came'));
      this.shown = [...before.values()];
    }
    this.shown = withThoseThatWent([...now.values()], this.shown);
    return hasChanged;
  }

  private newRow(row: object, answer: Answer): ILiveRow {
    const termOf = (name: string): RDF.Term | undefined =>
      answer.type === 'quads' ? (row as Record<string, RDF.Term>)[name] : (row as RDF.Bindings).get(name);
    const values =
      answer.type === 'boolean' ? [row as JsonTerm] : variablesOf(answer).map(name => jsonOf(termOf(name)));
    return { id: this.count++, values, documents: [] };
  }
}

/** Puts each row that only the earlier list has behind the row that it used to follow. */
function withThoseThatWent(rows: ILiveRow[], earlier: ILiveRow[]): ILiveRow[] {
  const stays = new Set(rows);
  const atStart: ILiveRow[] = [];
  const behind = new Map<ILiveRow, ILiveRow[]>();
  let gap = atStart;
  for (const row of earlier) {
    if (stays.has(row)) {
      behind.set(row, (gap = []));
    } else {
      gap.push({ ...row, mark: 'went' });
    }
  }
  return [...atStart, ...rows.flatMap(row => [row, ...(behind.get(row) ?? [])])];
}

// Queries over a Web of a few lines. IRIs are relative to one base, in documents, queries and answers alike.
import type { Bindings } from '@comunica/types';
import type { IQueryContext, IReport } from '@mapless/query-sparql';
import { QueryEngine } from '@mapless/query-sparql';
import { documentsWeb, webFetch } from '@mapless/web';

export const BASE = 'http://web.test/';

export type Documents = Parameters<typeof documentsWeb>[0];
export type Row = Record<string, string>;

export const engine = new QueryEngine();

export function short(text: string): string {
  return text.replaceAll(BASE, '');
}

export function rowOf(bindings: Bindings): Row {
  return Object.fromEntries([...bindings].map(([variable, term]) => [variable.value, short(term.value)]));
}

export function sorted(rows: Row[]): Row[] {
  const key = (row: Row): string => JSON.stringify(Object.entries(row).sort());
  return rows.toSorted((left, right) => (key(left) < key(right) ? -1 : 1));
}

/** A Web that answers without a socket, and can hold documents back until the test lets them go. */
export class TinyWeb {
  /** What was asked for, in order. */
  public readonly requests: string[] = [];
  public readonly reports: IReport[] = [];
  private readonly gates = new Map<string, { opened: Promise<void>; open(): void }>();
  private readonly fetch: typeof fetch;

  public constructor(documents: Documents, held: string[] = []) {
    for (const name of held) {
      let open!: () => void;
      const opened = new Promise<void>(resolve => (open = resolve));
      this.gates.set(name, { opened, open });
    }
    const answer = webFetch(documentsWeb(documents));
    this.fetch = async (input, init) => {
      this.requests.push(short(String(input)));
      await this.gates.get(short(String(input)))?.opened;
      return answer(input, init);
    };
  }

  public get report(): IReport {
    return this.reports.at(-1)!;
  }

  public release(name: string): void {
    this.gates.get(name)!.open();
  }

  /** Seeds that are strings may be relative too. */
  public context({ sources, ...context }: IQueryContext = {}): IQueryContext {
    return {
      fetch: this.fetch,
      baseIRI: BASE,
      onReport: report => this.reports.push(report),
      sources: sources?.map(seed => (typeof seed === 'string' && !seed.includes(':') ? BASE + seed : seed)),
      ...context,
    };
  }

  /** The rows one at a time; nothing after the last. */
  public async stream(query: string, context?: IQueryContext): Promise<() => Promise<Row | undefined>> {
    const rows = (await engine.queryBindings(query, this.context(context)))[Symbol.asyncIterator]();
    return async () => {
      const { done, value } = await rows.next();
      return done ? undefined : rowOf(value);
    };
  }

  /** The rows in the order in which they came. */
  public async sequence(query: string, context?: IQueryContext): Promise<Row[]> {
    return (await (await engine.queryBindings(query, this.context(context))).toArray()).map(rowOf);
  }

  public async select(query: string, context?: IQueryContext): Promise<Row[]> {
    return sorted(await this.sequence(query, context));
  }

  public ask(query: string, context?: IQueryContext): Promise<boolean> {
    return engine.queryBoolean(query, this.context(context));
  }

  public async triples(query: string, context?: IQueryContext): Promise<string[]> {
    const quads = await (await engine.queryQuads(query, this.context(context))).toArray();
    return quads
      .map(({ subject, predicate, object }) => short(`${subject.value} ${predicate.value} ${object.value}`))
      .sort();
  }
}

/** Resolves once everything that can happen without a timer or a socket has happened. */
export async function settled(turns = 20): Promise<void> {
  for (let turn = 0; turn < turns; turn++) {
    await new Promise(setImmediate);
  }
}

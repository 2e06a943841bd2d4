import type * as RDF from '@rdfjs/types';
import { createRequire } from 'node:module';
import * as path from 'node:path';
import { text } from 'node:stream/consumers';
import { type Answer, rowOfBindings, rowOfTriple } from '../reference';
import type { IResultFormat } from './results';

export type Context = Record<string, unknown>;

type Result =
  | { resultType: 'boolean'; execute: () => Promise<boolean> }
  | { resultType: 'bindings'; execute: () => Promise<AsyncIterable<RDF.Bindings>> }
  | { resultType: 'quads'; execute: () => Promise<AsyncIterable<RDF.Quad>> };

interface IQueryEngine {
  query: (query: string, context: Context) => Promise<Result>;
  explain: (query: string, context: Context, mode: 'parsed') => Promise<unknown>;
  resultToString: (result: Result, mediaType: string) => Promise<{ data: NodeJS.ReadableStream }>;
}

/** The engine under test: any module that exports a `QueryEngine` with Comunica's methods. */
export class Engine {
  private readonly engine: IQueryEngine;

  public constructor(moduleName: string) {
    const load = createRequire(path.resolve('index.js'));
    const { QueryEngine } = load(moduleName) as { QueryEngine: new () => IQueryEngine };
    this.engine = new QueryEngine();
  }

  public async parse(query: string, context: Context): Promise<void> {
    await this.engine.explain(query, context, 'parsed');
  }

  /** With a format, the answer is read back from what the engine writes in it. */
  public async answer(query: string, context: Context, format?: IResultFormat): Promise<Answer> {
    const result = await this.engine.query(query, context);
    if (format) {
      return format.read(await text((await this.engine.resultToString(result, format.mediaType)).data));
    }
    if (result.resultType === 'boolean') {
      return (await result.execute()) ? [{}] : [];
    }
    const rows: Answer = [];
    for await (const item of await result.execute()) {
      rows.push('subject' in item ? rowOfTriple(item) : rowOfBindings(item));
    }
    return rows;
  }
}

// What a publisher would export for the documents of a tiny Web.
import { IndexBuilder, summarize, toVoid, VOID_PREFIXES } from '@mapless/metadata/internal';
import { Parser, Writer } from 'n3';
import type { Documents } from './tinyWeb';
import { BASE } from './tinyWeb';

/** When the documents were seen. */
export const INDEXED = '2026-01-02T00:00:00.000Z';

function summariesOf(documents: Documents): ReturnType<typeof summarize>[] {
  return Object.entries(documents).flatMap(([name, text]) => {
    const url = new URL(name, BASE).href;
    return typeof text === 'string'
      ? summarize({ url, quads: new Parser({ baseIRI: url }).parse(text) }, Date.parse(INDEXED))
      : [];
  });
}

/** The files of `cache export --folder`, with the description at this path. */
export function shardsOf(documents: Documents, path = '.well-known/void', shardBytes = 100): Documents {
  const index = new IndexBuilder();
  summariesOf(documents).forEach(summary => index.add(summary));
  const { description, folder, shards } = index.files(shardBytes);
  const base = path.replace(/[^/]*$/u, `${folder}/`);
  return {
    [path]: description,
    ...Object.fromEntries([...shards].map(([name, body]) => [base + name, { body, type: 'application/json' }])),
  };
}

/** The text of `cache export`. */
export function singleFileOf(documents: Documents): string {
  let text = '';
  const writer = new Writer({ prefixes: VOID_PREFIXES });
  writer.addQuads(summariesOf(documents).flatMap(toVoid));
  writer.end((_, result) => (text = result));
  return text;
}

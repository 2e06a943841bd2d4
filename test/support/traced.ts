// Drives the package `demand` without an engine.
import { chartOf, Demands } from '@mapless/demand/internal';
import { Dataset, Dictionary } from '@mapless/evaluation/internal';
import type { IDocument, IPatternDemand } from '@mapless/model';
import { Parser } from 'n3';
import { DataFactory } from 'rdf-data-factory';
import { translated } from './translated';

export const BASE = 'http://web.test/';

export interface ITrace {
  demands: Demands;
  asked: IPatternDemand[];
  /** The names of the documents, sorted and with spaces between them. */
  read: string;
  open: string[];
}

const short = (text: string): string => text.replaceAll(BASE, '');

export async function chartFor(
  where: string,
  options: Partial<Parameters<typeof chartOf>[1]> = {},
): Promise<ReturnType<typeof chartOf>> {
  const { operation } = await translated(`SELECT * { ${where} }`, BASE);
  return chartOf(operation, { hasSeeds: false, entails: false, limits: { columns: 1e6 }, ...options });
}

/** Answers each demand with the document of its value, until no demand is left. `documents` are in Turtle, by name. */
export async function traced(documents: Record<string, string>, where: string, seeds: string[] = []): Promise<ITrace> {
  const dictionary = new Dictionary(new DataFactory());
  const dataset = new Dataset(dictionary, undefined, false);
  dataset.graphs();
  const demands = new Demands(await chartFor(where, { hasSeeds: seeds.length > 0 }), dataset, dictionary);
  const read = new Map<string, IDocument>();
  const add = (name: string): IDocument => {
    const quads = new Parser({ baseIRI: BASE }).parse(documents[name] ?? '');
    const document = { id: read.size, url: BASE + name, named: name in documents, quads, headers: {} };
    read.set(name, document);
    dataset.add(document);
    return document;
  };
  for (const name of seeds) {
    demands.addSeed(demands.seedRowsOf(add(name)));
  }
  const asked: IPatternDemand[] = [];
  do {
    demands.network.work();
    for (const demand of demands.fresh.splice(0)) {
      asked.push(demand);
      const name = demand.value.value.startsWith(BASE) && short(demand.value.value).replace(/#.*/u, '');
      if (name && !read.has(name)) {
        add(name);
      }
    }
  } while (demands.network.isBehind);
  return { demands, asked, read: [...read.keys()].sort().join(' '), open: demands.openPatterns.map(short) };
}

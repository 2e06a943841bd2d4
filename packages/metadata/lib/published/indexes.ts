// Reads the indexes that publishers make with `mapless cache export`, as docs/publishing.md specifies them.
import type { IAgent, IFailure, IReferrer } from '@mapless/model';
import { isHttpIri, messageOf } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { exactFingerprint } from '../records';
import { VOID_PREFIXES, VoidReader } from '../void';
import type { IWantedLinks } from './BacklinkTable';
import { BacklinkTable } from './BacklinkTable';
import { INDEX_VERSION, parseShard, shardFile, shardOf, WILDCARD_FILE } from './shards';

const { mapless: MAPLESS, dcterms: DCTERMS } = VOID_PREFIXES;

/** A VoID description, with where it came from. */
type Description = IReferrer & { readonly quads: readonly RDF.Quad[] };

export interface IFoundDocuments {
  urls: string[];
  /** The file of the index that has named them. */
  from: IReferrer;
}

/** A publisher's index of which documents link to which resources. */
export interface IPublishedIndex {
  /** A link that was added after this time, in ISO 8601, may be missing. */
  readonly date?: string;
  /** The documents that can have such a link. Nothing if the index could not be read. */
  find(links: IWantedLinks): Promise<IFoundDocuments[] | undefined>;
}

/**
 * The index in shards that a description gives for one of its datasets, if it gives one. Throws if that is malformed,
 * or of a newer version.
 * @param agent Reads the shards, each once and only when a demand needs it.
 * @param warn Is told of each shard that cannot be read.
 */
export function shardedIndexOf(
  { quads }: Description,
  dataset: RDF.Term,
  agent: IAgent,
  warn: (failure: IFailure) => void,
): IPublishedIndex | undefined {
  const objects = (subject: RDF.Term, predicate: string): RDF.Term[] =>
    quads.filter(quad => quad.predicate.value === predicate && quad.subject.equals(subject)).map(quad => quad.object);
  const versionOf = (index: RDF.Term): number => Number(objects(index, `${MAPLESS}version`)[0]?.value);
  // A description can give one index in several versions, for the sake of older engines.
  const indexes = objects(dataset, `${MAPLESS}backlinks`);
  const index = indexes.find(each => versionOf(each) === INDEX_VERSION);
  if (!index) {
    const newer = indexes.map(versionOf).find(version => version > INDEX_VERSION);
    if (indexes.length > 0) {
      throw new Error(
        newer
          ? `Its index has the format ${newer}, and this release of Mapless reads only the format ${INDEX_VERSION}`
          : 'Its index has no valid mapless:version',
      );
    }
    return undefined;
  }
  const valueOf = (predicate: string): string | undefined => objects(index, predicate)[0]?.value;
  const folder = valueOf(`${MAPLESS}folder`);
  if (!folder || !isHttpIri(folder) || !folder.endsWith('/')) {
    throw new Error('Its index has no mapless:folder that is an HTTP URL and ends in a slash');
  }
  const starts = valueOf(`${MAPLESS}starts`)?.split(/\s+/u).filter(Boolean);
  if (!starts?.every((start, at) => /^[\w-]{1,8}$/u.test(start) && (at === 0 || starts[at - 1] < start))) {
    throw new Error('Its index has no mapless:starts that lists keys in ascending order');
  }
  const always = ['true', '1'].includes(valueOf(`${MAPLESS}wildcard`) ?? '') ? [WILDCARD_FILE] : [];
  const shards = new Map<string, Promise<IShard | undefined>>();
  const shardAt = (url: string): Promise<IShard | undefined> =>
    shards.get(url) ?? shards.set(url, readShard(url, agent, warn)).get(url)!;
  return {
    date: isoDate(Date.parse(valueOf(`${DCTERMS}date`) ?? '')),
    async find(links) {
      const files = [shardFile(shardOf(exactFingerprint(links.object), starts)), ...always];
      const read = (await Promise.all(files.map(file => shardAt(folder + file)))).filter(shard => shard !== undefined);
      return read.length > 0 ? read.map(({ table, from }) => ({ urls: table.find(links), from })) : undefined;
    },
  };
}

/** The index that a description is, if `mapless cache export` has written it as one file. Throws if it is malformed. */
export function singleFileIndexOf({ quads, url, private: isPrivate }: Description): IPublishedIndex | undefined {
  if (!quads.some(({ predicate }) => predicate.value === `${MAPLESS}index`)) {
    return undefined;
  }
  const reader = new VoidReader();
  quads.forEach(quad => reader.add(quad));
  const table = new BacklinkTable();
  let oldest = Infinity;
  for (const summary of reader.summaries(Date.now())) {
    // The other datasets are the publisher's own, and their dumps are too large to read for one link.
    if (summary.index !== undefined) {
      table.add(summary);
      oldest = Math.min(oldest, summary.seen);
    }
  }
  const from = { url, private: isPrivate };
  return { date: isoDate(oldest), find: async links => [{ urls: table.find(links), from }] };
}

interface IShard {
  table: BacklinkTable;
  from: IReferrer;
}

async function readShard(url: string, agent: IAgent, warn: (failure: IFailure) => void): Promise<IShard | undefined> {
  try {
    const answer = await agent.request({ url, headers: { accept: 'application/json,*/*;q=0.1' } });
    // A description at a public address gains no trust by naming shards at a private one that the user allows.
    const from = { url: answer.url, private: answer.private && agent.referrer?.private !== false };
    return { table: parseShard(agent.decode(answer.response).text), from };
  } catch (error) {
    warn({ url, reason: messageOf(error) });
    return undefined;
  }
}

function isoDate(time: number): string | undefined {
  return Number.isFinite(time) ? new Date(time).toISOString() : undefined;
}

import type { IIndexedSummary } from '../entries';
import { unpack } from '../fingerprints';
import { exactFingerprint } from '../records';
import { VOID_PREFIXES } from '../void';
import type { Group } from './BacklinkTable';
import { BacklinkTable, WILDCARD } from './BacklinkTable';
import { commonPrefix, formatShard, INDEX_VERSION, shardFile, WILDCARD_FILE } from './shards';

/** The first line of a description. It tells one that may be replaced from one that the publisher has written. */
export const DESCRIPTION_MARK = '# Written by mapless cache export --folder. The next export replaces this file.';
/** The names that folders of shards get. */
export const SHARD_FOLDER = /void-[\da-f]{12}/u;

const SHARD_BYTES = 32_000;
/** About what one shard adds to the description. */
const START_BYTES = 4;

export interface IIndexFiles {
  /** In Turtle. */
  description: string;
  /** The name of the folder of shards, which lies beside the description. */
  folder: string;
  /** The texts, by their names in that folder. */
  shards: Map<string, string>;
}

/** Makes the files of a published index from the summaries of a site's documents. */
export class IndexBuilder {
  public documents = 0;
  private triples = 0;
  private oldest = Infinity;
  private readonly table = new BacklinkTable();

  /** How many documents are listed for every resource, since their summaries do not say what they link to. */
  public get wildcards(): number {
    return new Set(this.table.groups.get(WILDCARD)?.flatMap(([, , documents]) => documents)).size;
  }

  public add(summary: IIndexedSummary): void {
    if (summary.redirect === undefined) {
      this.documents++;
      this.oldest = Math.min(this.oldest, summary.seen);
      summary.predicates.forEach(({ triples }) => (this.triples += triples));
      this.table.add(summary);
    }
  }

  /** There has to be a document. Without `shardBytes`, a shard grows with the index, so that the description stays short. */
  public files(shardBytes?: number): IIndexFiles {
    const runs = this.runs(shardBytes);
    const starts = runs.slice(1).map(([[first]], at) => {
      const [last] = runs[at].at(-1)!;
      return first.slice(0, commonPrefix(last, first).length + 1);
    });
    const shards = new Map(runs.map((entries, at) => [shardFile(at), formatShard(entries)]));
    const wildcard = this.table.groups.get(WILDCARD);
    if (wildcard) {
      shards.set(WILDCARD_FILE, formatShard([[WILDCARD, wildcard]]));
    }
    // Other content gets another folder, so that a description that was kept never meets shards that it does not fit.
    const digest = exactFingerprint([...shards.values()].map(exactFingerprint).join(''));
    const folder = `void-${hexadecimal(digest)}`;
    return { description: this.describe(folder, starts, wildcard !== undefined), folder, shards };
  }

  /** Cuts the sorted keys into runs of about one size. A much-linked resource thus gets a shard to itself. */
  private runs(shardBytes?: number): [string, Group[]][][] {
    const entries = [...this.table.groups]
      .filter(([key]) => key !== WILDCARD)
      .sort(([left], [right]) => (left < right ? -1 : 1));
    const sizes = entries.map(entry => JSON.stringify(entry).length);
    const total = sizes.reduce((sum, size) => sum + size, 0);
    const bound = shardBytes ?? Math.max(SHARD_BYTES, Math.sqrt(total * START_BYTES));
    const runs: (typeof entries)[] = [[]];
    let filled = 0;
    entries.forEach((entry, at) => {
      if (filled > 0 && filled + sizes[at] > bound) {
        runs.push([]);
        filled = 0;
      }
      runs.at(-1)!.push(entry);
      filled += sizes[at];
    });
    return runs;
  }

  private describe(folder: string, starts: readonly string[], hasWildcard: boolean): string {
    const prefixes = Object.entries({ ...VOID_PREFIXES, foaf: 'http://xmlns.com/foaf/0.1/' });
    return `${DESCRIPTION_MARK}
${prefixes.map(([name, iri]) => `@prefix ${name}: <${iri}> .`).join('\n')}

<> a void:DatasetDescription ; foaf:primaryTopic <#dataset> .

<#dataset> a void:Dataset ;
  void:documents ${this.documents} ;
  void:triples ${this.triples} ;
  mapless:backlinks [
    mapless:version ${INDEX_VERSION} ;
    dcterms:date "${new Date(this.oldest).toISOString()}"^^xsd:dateTime ;
    mapless:folder <${folder}/> ;
    mapless:wildcard ${hasWildcard} ;
    mapless:starts "${starts.join(' ')}"
  ] .
`;
  }
}

/** Some file systems do not tell capitals from small letters, which base64url needs. */
function hexadecimal(fingerprint: string): string {
  return unpack(fingerprint)[0].toString(16).padStart(12, '0');
}

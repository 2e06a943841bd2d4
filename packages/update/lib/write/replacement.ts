import type { IReplacement } from '@mapless/bus-write-document';
import { formatPattern } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { Copy } from '../Copy';
import { mapTerms, relabelled } from '../terms';
import type { IConnection } from './connection';
import { conditionsOf, hasSameTriples } from './versions';

/** Somebody else has changed a document since the update read it. */
export class ConflictError extends Error {
  public constructor(detail?: string) {
    super(`It has changed since it was read${detail ? ` (${detail})` : ''}`);
  }
}

/** Reads a document as it is stored, for a writer that replaces it. Rejects if something could be lost that way. */
export async function replacementOf(copy: Copy, connection: IConnection): Promise<IReplacement> {
  if (copy.found !== 'document' || copy.declared.length > 0) {
    throw new Error('The document has more than the triples that were read, so it cannot be replaced');
  }
  const stored = await connection.readStored(copy.url);
  const problem = copy.content.problem ?? stored.problem ?? stored.doubt;
  if (problem) {
    throw new Error(`The document cannot be replaced, since a part of it could be lost: ${problem}`);
  }
  // A server that converts a document may give its triples in another order, so the first reading is made again.
  if (!hasSameTriples(copy, stored)) {
    const now = await connection.reread(copy.url);
    if (!now || !hasSameTriples(copy, now)) {
      throw new ConflictError();
    }
    if (new Set(stored.quads.map(formatPattern)).size > copy.before.size) {
      throw new Error('The stored document has triples that the server left out when it was read');
    }
  }
  const mediaType = (stored.headers['content-type'] ?? '').split(';', 1)[0].trim().toLowerCase();
  return {
    mediaType,
    text: stored.text,
    triples: speltAs(stored.quads, copy),
    conditions: conditionsOf(stored.headers),
    parse: stored.parse,
  };
}

/** The triples of a copy, the untouched ones with their literals as they are stored. A conversion can respell those. */
function speltAs(stored: readonly RDF.Quad[], { before, now }: Copy): RDF.Quad[] {
  const shapeOf = (triple: RDF.Quad): string => formatPattern(relabelled(triple, () => 'b'));
  const objects = new Map(stored.map(triple => [shapeOf(triple), triple.object]));
  return [...now].map(([line, triple]) => {
    const object = before.has(line) && triple.object.termType === 'Literal' && objects.get(shapeOf(triple));
    return object ? mapTerms(triple, term => (term === triple.object ? object : term)) : triple;
  });
}

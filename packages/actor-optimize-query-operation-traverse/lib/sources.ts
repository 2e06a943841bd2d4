import { KeysInitQuery } from '@comunica/context-entries';
import type { IActionContext } from '@comunica/types';
import type { Formats } from '@mapless/look-up/lib/internal';
import { UsageError } from '@mapless/model';
import { withoutCredentials } from '@mapless/model/lib/internal';
import { filesAt } from '@mapless/sources/lib/internal';
import type { Seed } from '@mapless/traversal/lib/internal';

/** The types that a source with a URL can have, Comunica's among them. */
const TYPES = new Map<string | undefined, Extract<Seed, { url: string }>['type']>([
  [undefined, 'any'],
  ['auto', 'any'],
  ['hypermedia', 'any'],
  ['traverse', 'any'],
  ['file', 'document'],
  ['sparql', 'endpoint'],
  ['tpf', 'fragments'],
  ['qpf', 'fragments'],
]);

interface ISourceObject {
  type?: string;
  value?: unknown;
  mediaType?: string;
  baseIRI?: string;
  /** What standard input held. */
  content?: Uint8Array;
}

/** @param isGuest Another engine may let its own clients name sources, so no file is read there. */
export function seedsOf(
  context: IActionContext,
  isGuest: boolean,
  formats: Formats,
  notify: (message: string) => void,
): Seed[] {
  return [context.get(KeysInitQuery.querySourcesUnidentified) ?? []].flat().flatMap(source => {
    const { type, value, content } = (isStore(source) ? {} : (source ?? {})) as ISourceObject;
    if (type === 'local' && (typeof value === 'string' || value instanceof URL)) {
      if (isGuest) {
        throw new UsageError('Inside another engine, whose clients may name the sources, Mapless reads no files.');
      }
      return filesAt(String(value), formats, notify, content).map((file): Seed => ({ type: 'file', file }));
    }
    // `{ type: 'traverse' }` alone asks another engine for a traversal from the query's own IRIs.
    return type === 'traverse' && !value ? [] : [seedOf(source)];
  });
}

function seedOf(source: unknown): Seed {
  if (typeof source === 'string' || source instanceof URL) {
    const typed = /^(\w+)@(.*)$/su.exec(String(source));
    return seedOf(typed ? { type: typed[1], value: typed[2] } : { value: String(source) });
  }
  if (isStore(source)) {
    return { type: 'store', store: source };
  }
  const { type, value, mediaType, baseIRI = '' } = (source ?? {}) as ISourceObject;
  if (isStore(value)) {
    return seedOf(value);
  }
  if (typeof value !== 'string') {
    throw new UsageError('A source must be a URL, an RDF/JS store, or { type, value }.');
  }
  if (mediaType !== undefined) {
    return { type: 'text', text: value, mediaType, baseIRI };
  }
  if (!TYPES.has(type)) {
    throw new UsageError(
      `The source ${type}@${withoutCredentials(value)} has an unknown type. Write sparql@URL for an endpoint, ` +
        'tpf@URL for fragments, or the URL alone for a document.',
    );
  }
  return { type: TYPES.get(type)!, url: value };
}

function isStore(source: unknown): source is Extract<Seed, { type: 'store' }>['store'] {
  return typeof source === 'object' && source !== null && 'match' in source;
}

// Makes a change in the JSON of a document, so that its context and all else that is no triple stay.
import type { IDocumentChange, IReplacement } from '@mapless/bus-write-document';
import { formatPattern, resolveIri, spellTerm, XSD } from '@mapless/model';
import type * as RDF from '@rdfjs/types';

type Json = Record<string, unknown>;

/** The keys of an object that is nothing but one value or one reference, and their usual aliases. */
const KEY_OF_A_VALUE = /^@?(?:id|value|type|language|direction)$/u;

/**
 * The new text of a document. What a piece of JSON means depends on its context, so each edit is checked by parsing the
 * result. Rejects if the result has other triples than it should.
 */
export async function editJsonLd(
  { url, deleted, inserted }: Pick<IDocumentChange, 'url' | 'deleted' | 'inserted'>,
  { text, parse }: Pick<IReplacement, 'text' | 'parse'>,
): Promise<string> {
  const root = JSON.parse(text) as Json;
  const linesNow = async (): Promise<string[]> => linesOf(await parse(JSON.stringify(root)));
  const unwanted = new Set(linesOf(deleted));
  const kept = linesOf(await parse(text)).filter(line => !unwanted.has(line));
  let count = (await linesNow()).length;
  for (const { value, remove, restore } of valuesIn(root)) {
    if (deleted.some(({ object }) => mayStandFor(value, object))) {
      remove();
      const lines = await linesNow().catch(() => []);
      if (
        lines.length < count &&
        isSame(
          lines.filter(line => !unwanted.has(line)),
          kept,
        )
      ) {
        count = lines.length;
      } else {
        restore();
      }
    }
  }
  inserted.forEach(triple => add(root, triple, url));
  if (!isSame(await linesNow(), [...kept, ...linesOf(inserted)].sort())) {
    throw new Error('The JSON-LD cannot be edited so that it has just this change');
  }
  return `${JSON.stringify(root, undefined, 2)}\n`;
}

/** Sorted, and with one label for all blank nodes, since each parse makes new ones. */
function linesOf(triples: readonly RDF.Quad[]): string[] {
  return [...new Set(triples.map(formatPattern))].map(line => line.replaceAll(/^_:\S+|(?<=> )_:\S+$/gu, '_:b')).sort();
}

function isSame(lines: readonly string[], others: readonly string[]): boolean {
  return lines.length === others.length && lines.every((line, at) => line === others[at]);
}

function isObject(value: unknown): value is Json {
  return typeof value === 'object' && value !== null;
}

/** Each single value under a piece of JSON. An array goes from its end, so that a removal moves no value that is to come. */
function* valuesIn(holder: Json): Generator<{ value: unknown; remove(): void; restore(): void }> {
  const entries = Object.entries(holder);
  for (const [key, value] of entries.filter(([name]) => name !== '@context').reverse()) {
    if (isObject(value) && (Array.isArray(value) || !Object.keys(value).every(each => KEY_OF_A_VALUE.test(each)))) {
      yield* valuesIn(value);
    } else if (Array.isArray(holder)) {
      yield { value, remove: () => holder.splice(Number(key), 1), restore: () => holder.splice(Number(key), 0, value) };
    } else {
      // JSON has no `undefined`, and the key keeps its place.
      yield { value, remove: () => (holder[key] = undefined), restore: () => (holder[key] = value) };
    }
  }
}

/** A cheap test that spares most values the parsing. */
function mayStandFor(value: unknown, term: RDF.Term): boolean {
  const parts = isObject(value) ? Object.values(value) : [value];
  const end = term.termType === 'Literal' ? term.value : /[^/#:]*\/?$/u.exec(term.value)![0];
  return parts.some(part => (typeof part === 'number' ? part === Number(end) : String(part).endsWith(end)));
}

function add(root: Json, { subject, predicate, object }: RDF.Quad, url: string): void {
  const id = idOf(subject);
  const nodes = [root, root['@graph'], root['@included']].flat().filter(isObject);
  let node = nodes.find(each =>
    [each['@id'], each.id].some(own => typeof own === 'string' && (own === id || resolveIri(own, url) === id)),
  );
  if (!node) {
    node = { '@id': id };
    if (Array.isArray(root)) {
      root.push(node);
    } else {
      append(root, '@graph' in root && !('@id' in root) ? '@graph' : '@included', node);
    }
  }
  append(node, predicate.value, object.termType === 'Literal' ? valueOf(object) : { '@id': idOf(object) });
}

function append(holder: Json, key: string, value: Json): void {
  holder[key] = [holder[key] ?? [], value].flat();
}

function idOf({ termType, value }: RDF.Term): string {
  return termType === 'BlankNode' ? `_:${value}` : value;
}

function valueOf(literal: RDF.Literal): Json {
  const { value, language, direction, datatype } = literal;
  if (language) {
    const [tag] = spellTerm(literal).split('@').at(-1)!.split('--');
    return { '@value': value, '@language': tag, '@direction': direction || undefined };
  }
  return { '@value': value, '@type': datatype.value === `${XSD}string` ? undefined : datatype.value };
}

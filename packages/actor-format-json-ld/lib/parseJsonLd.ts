import { headerLinks } from '@mapless/hypermedia';
import { checkJson, DepthError, endOfJsonString, MAX_JSON_DEPTH } from '@mapless/look-up';
import type { IReadTask, OnQuad } from '@mapless/model';
import { ContextError, Expander } from './Expander';
import type { IJsonLdOptions } from './options';
import { salvage } from './salvage';
import { PAUSE, replaceNest } from './standIns';
import { RDF_NS, Triples } from './Triples';

const CONTEXT_RELATION = 'http://www.w3.org/ns/json-ld#context';
/** Activity Streams 2.0, section 2.1: its media type implies its context. */
const IMPLIED_CONTEXTS = new Map([['application/activity+json', 'https://www.w3.org/ns/activitystreams']]);
/** How many nodes are read between two turns of the event loop. */
const STRETCH = 1000;
/** The start of a string, or an integer that a double may not hold. */
const STRING_OR_LONG_INTEGER = /"|(?<![\d.eE+-])-?[1-9]\d{15,20}(?![\d.eE])/gu;

export async function parseJsonLd(task: IReadTask, onQuad: OnQuad, options: IJsonLdOptions): Promise<void> {
  const { text, mediaType, baseIRI: url, headers } = task;
  const hasContext = text.includes('"@context"');
  const isJsonLd = mediaType === 'application/ld+json';
  const inHeader = isJsonLd && hasContext ? undefined : headerLinks({ url, headers }, CONTEXT_RELATION)[0]?.uri;
  const linked = inHeader ?? (hasContext ? undefined : IMPLIED_CONTEXTS.get(mediaType));
  if (!isJsonLd && !hasContext && linked === undefined && !text.includes('"@id"')) {
    throw new Error(`Not RDF, but JSON without a JSON-LD context (${mediaType || 'no media type'})`);
  }
  const integers = new Map<number, string>();
  const { root, error } = await read(task, integers);
  prepare(root, 1);

  const outer = [options.context, linked].filter(context => context !== undefined);
  const expander = new Expander(task, options);
  let failure = error;
  const expanded = await expander.expand(root, outer).catch(async (cause: Error) => {
    failure ??= cause;
    let tries = 0;
    const expands = async (part: unknown): Promise<boolean> => {
      await (++tries % 100 === 0 && task.pause());
      return expander.expand(part, outer).then(
        () => true,
        () => false,
      );
    };
    const isHopeless = options.strictValues === true && !(cause instanceof ContextError);
    return isHopeless ? null : expander.expand((await salvage(root, expands)) ?? null, outer).catch(() => null);
  });

  // A list that a syntax error has cut short does not end there.
  const take: OnQuad = error ? quad => quad.object.value === `${RDF_NS}nil` || onQuad(quad) : onQuad;
  const triples = new Triples(task.factory, take, integers, options);
  triples.add(expanded);
  for (let count = 1; triples.step(); count++) {
    await (count % STRETCH === 0 && task.pause());
  }
  if (failure) {
    throw failure;
  }
}

/** The value of the text, or of its part before a syntax error. */
async function read(task: IReadTask, integers: Map<number, string>): Promise<{ root: unknown; error?: Error }> {
  const parse = (json: string): unknown =>
    JSON.parse(/[:,[]\s*-?\d{16}/u.test(json) ? withoutLongIntegers(json, integers) : json);
  try {
    return { root: parse(task.text) };
  } catch {
    const { json, error } = await checkJson(task);
    return { root: json ? parse(json) : null, error };
  }
}

/** Puts a tiny number in the place of each long integer, and notes in `integers` which digits it stands for. */
function withoutLongIntegers(json: string, integers: Map<number, string>): string {
  const parts: string[] = [];
  const next = new RegExp(STRING_OR_LONG_INTEGER);
  let copied = 0;
  for (let found = next.exec(json); found; found = next.exec(json)) {
    if (found[0] === '"') {
      next.lastIndex = endOfJsonString(json, found.index) ?? json.length;
    } else {
      const standIn = (integers.size + 1) * 1.1e-307;
      integers.set(standIn, found[0]);
      parts.push(json.slice(copied, found.index), String(standIn));
      copied = next.lastIndex;
    }
  }
  return parts.join('') + json.slice(copied);
}

/** Checks the depth, and puts in the stand-ins that jsonld.js needs. */
function prepare(value: unknown, depth: number): void {
  if (typeof value !== 'object' || value === null) {
    return;
  }
  if (depth > MAX_JSON_DEPTH) {
    throw new DepthError(MAX_JSON_DEPTH);
  }
  replaceNest(value as Record<string, unknown>);
  Object.values(value).forEach(member => prepare(member, depth + 1));
  if (Array.isArray(value) && value.length > STRETCH && typeof value[0] === 'object') {
    value.splice(0).forEach((item, at) => (at % STRETCH === STRETCH - 1 ? value.push(item, PAUSE) : value.push(item)));
  }
}

import type { ITypedLink } from '@mapless/hypermedia';
import type * as RDF from '@rdfjs/types';
import { STAND_IN, survey } from './survey';
import type { IParseTask, OnQuad, Parse } from './tasks';
import { lineAt } from './tasks';

/** What RDFa makes of the tags that nearly every page has: previews for social media, roles and licences. */
const BOILERPLATE =
  /^(?!https?:)|^https?:\/\/(?:ogp\.me|opengraphprotocol\.org|www\.w3\.org\/(?:1999\/xhtml|ns\/rdfa))/u;

/**
 * Parses HTML, or XML with RDFa. Each JSON-LD script is parsed apart, so that a broken one costs only itself.
 * @param onEmpty Gets the page's links to its other forms, if it has no data of its own.
 */
export async function parseMarkup(
  task: IParseTask,
  onQuad: OnQuad,
  parseOther: Parse,
  onEmpty: (alternates: ITypedLink[]) => void,
): Promise<void> {
  const { text, factory: terms } = task;
  const page = await survey(task);
  const errors: unknown[] = [];
  let hasData = false;
  const take: OnQuad = quad => {
    const spoiled = [quad.subject, quad.predicate, quad.object].find(isStandIn);
    if (spoiled) {
      // The stand-in may have been the page's base.
      const { iri, start } = page.malformed.get(spoiled.value) ?? [...page.malformed.values()][0];
      terms.locateBy(() => () => lineAt(text, start));
      onQuad(terms.quad(terms.bad('Malformed IRI', iri), quad.predicate, quad.object));
      terms.locateBy(undefined);
    } else {
      hasData ||= !BOILERPLATE.test(quad.predicate.value);
      onQuad(quad);
    }
  };
  const isStandIn = ({ termType, value }: RDF.Term): boolean =>
    page.malformed.size > 0 && termType === 'NamedNode' && value.startsWith(STAND_IN);
  await parseOther({ ...task, text: page.text }, take).catch(error => errors.push(error));
  for (const { start, end } of page.scripts) {
    const { parseJsonLd } = await import('./jsonLd/parseJsonLd');
    const json = text
      .slice(start, end)
      .replace(/^(\s*)(?:<!--|(?:\/\/ ?|\/\* ?)?<!\[CDATA\[(?: ?\*\/)?)/u, '$1')
      .trimEnd()
      .replace(/(?:-->|(?:\/\/ ?|\/\* ?)?\]\]>(?: ?\*\/)?)$/u, '');
    // Templates put line breaks into strings as they are.
    const escaped = json.replaceAll(/"[^"\\]*(?:\\.[^"\\]*)*"/gu, string =>
      string.replaceAll(/[\t\n\r]/gu, sign => JSON.stringify(sign).slice(1, -1)),
    );
    const script = { ...task, text: escaped, mediaType: 'application/ld+json', baseIRI: page.base, headers: {} };
    try {
      await (json.trim() && parseJsonLd(script, take, parseOther.jsonLdOptions));
    } catch (cause) {
      const inPage = (line: string): string => String(Number(line) + lineAt(text, start) - 1);
      errors[0] ??= new Error((cause as Error).message.replace(/(?<=^Invalid JSON on line )\d+/u, inPage), { cause });
    }
  }
  if (!hasData) {
    onEmpty(page.alternates);
  }
  if (errors.length > 0) {
    throw errors[0];
  }
}

import type { ITypedLink } from '@mapless/hypermedia';
import { resolveIri } from '@mapless/model/lib/internal';
import { Parser } from 'htmlparser2';
import type { IParseTask } from './tasks';
import { DepthError, inPieces, MAX_DEPTH } from './tasks';

const IRI_ATTRIBUTES = new Set(['about', 'resource', 'href', 'src', 'itemid']);
const ILLEGAL_IN_IRI = /[\0- <>"{}|^`\\]/u;
/** An absolute IRI or a CURIE, which is for the RDFa parser to tell apart; or the document itself. */
const NOT_RELATIVE = /^(?:[^/?#]*:|[[#]|$)/u;

/** Stands in for a malformed IRI. It keeps its scheme as a base too. */
export const STAND_IN = 'mapless-malformed://iri/';

/** A stretch of the page, by its positions. */
interface ISpan {
  start: number;
  end: number;
}

export interface IPage {
  base: string;
  /** The content of each JSON-LD script. */
  scripts: ISpan[];
  alternates: ITypedLink[];
  /** The malformed IRIs in attributes, by their stand-ins. */
  malformed: Map<string, { iri: string; start: number }>;
  /**
   * The page for the RDFa and Microdata parsers: without those scripts, and with those stand-ins. They would pass over
   * a malformed IRI, and so say of another resource what the page says of that one. They also misread some relative
   * IRIs, which are therefore resolved here, and Microdata gets the language that an element inherits.
   */
  text: string;
}

/** Finds what the RDF parsers pass over, and refuses a page that nests too deeply before they see it. */
export async function survey(task: IParseTask): Promise<IPage> {
  const page: IPage = { base: task.baseIRI, scripts: [], alternates: [], malformed: new Map(), text: '' };
  const absolute = (href: string): string => resolveIri(href.trim(), page.base) ?? href;
  let copied = 0;
  const replace = ({ start, end }: ISpan, text: string): void => {
    page.text += task.text.slice(copied, start) + text;
    copied = end;
  };
  /** For each open element, its language and its `xml:base`. */
  const scopes: { language?: string; base?: string }[] = [];
  let hasBase = false;
  let script: ISpan | undefined;
  let attributes: (ISpan & { name: string; value: string })[] = [];
  const parser: Parser = new Parser(
    {
      onattribute(name, value) {
        if (IRI_ATTRIBUTES.has(name) && (ILLEGAL_IN_IRI.test(value) || !NOT_RELATIVE.test(value))) {
          attributes.push({ name, value: value.trim(), start: parser.startIndex, end: parser.endIndex });
        }
      },
      onopentag(name, { type, rel = '', href, lang, itemprop, 'xml:lang': own = lang, 'xml:base': ownBase }) {
        const outer = scopes.at(-1) ?? {};
        const around = outer.base ?? page.base;
        const base = ownBase !== undefined && task.mediaType !== 'text/html' ? resolveIri(ownBase, around) : outer.base;
        if (scopes.push({ language: own ?? outer.language, base }) > MAX_DEPTH) {
          throw new DepthError();
        }
        if (name === 'script' && /^\s*application\/ld\+json\s*(?:;|$)/iu.test(type ?? '')) {
          page.scripts.push((script = { start: parser.endIndex + 1, end: parser.endIndex + 1 }));
          replace({ start: parser.startIndex, end: script.start }, '<script>');
          attributes = [];
        } else if (name === 'base' && href && !hasBase) {
          hasBase = true;
          page.base = absolute(href);
        } else if (name === 'link' && href && /(?:^|\s)(?:alternate|meta)(?:\s|$)/iu.test(rel)) {
          page.alternates.push({ uri: absolute(href), type });
        }
        if (itemprop !== undefined && own === undefined && outer.language && name !== 'script') {
          const afterName = parser.startIndex + 1 + name.length;
          replace({ start: afterName, end: afterName }, ` lang="${outer.language.replaceAll(/["&<]/gu, ' ')}"`);
        }
        for (const attribute of attributes.splice(0)) {
          // Spaces around a URL are no part of it.
          let iri = attribute.value;
          if (ILLEGAL_IN_IRI.test(iri)) {
            iri = `${STAND_IN}${page.malformed.size}`;
            page.malformed.set(iri, { iri: attribute.value, start: attribute.start });
          } else if (!NOT_RELATIVE.test(iri)) {
            iri = resolveIri(iri, base ?? around) ?? iri;
          }
          replace(attribute, `${attribute.name}="${iri.replaceAll('&', '&amp;')}"`);
        }
      },
      ontext(text) {
        if (script) {
          copied = script.end += text.length;
        }
      },
      onclosetag() {
        scopes.pop();
        script = undefined;
      },
    },
    { recognizeSelfClosing: true, xmlMode: !task.mediaType.includes('html') },
  );
  await inPieces(task, piece => parser.write(piece));
  parser.end();
  page.text += task.text.slice(copied);
  return page;
}

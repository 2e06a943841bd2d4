import { DepthError, inPieces, MAX_DEPTH } from '@mapless/look-up';
import type { IReadTask } from '@mapless/model';
import { resolveIri, withLegalCharacters } from '@mapless/model';
import { Parser } from 'htmlparser2';

export interface IElement {
  name: string;
  attributes: Readonly<Partial<Record<string, string>>>;
  parent?: IElement;
  children: (IElement | string)[];
  /** The line on which its start tag ends. */
  line: number;
  /** Its own language, or that of the nearest element around it that has one. */
  language?: string;
  /** What its relative IRIs are resolved against. */
  base: string;
}

/** HTML and XHTML have rules that other XML has not. */
export function isHtml({ mediaType }: Pick<IReadTask, 'mediaType'>): boolean {
  return mediaType.includes('html');
}

/** Parses a page, however untidy, and gives its elements in the order of their start tags. */
export async function elementsOf(task: IReadTask): Promise<IElement[]> {
  const { text } = task;
  const elements: IElement[] = [];
  const open: IElement[] = [];
  let line = 1;
  let lineEnd = text.indexOf('\n');
  // Each character reference comes as a text of its own.
  let texts: string[] = [];
  function endText(): void {
    if (texts.length > 0) {
      open.at(-1)?.children.push(texts.join(''));
      texts = [];
    }
  }
  const parser: Parser = new Parser(
    {
      onopentag(name, attributes) {
        endText();
        for (; lineEnd >= 0 && lineEnd < parser.endIndex; line++) {
          lineEnd = text.indexOf('\n', lineEnd + 1);
        }
        const parent = open.at(-1);
        const language = attributes['xml:lang'] ?? attributes.lang ?? parent?.language;
        const element: IElement = { name, attributes, parent, children: [], line, language, base: '' };
        parent?.children.push(element);
        elements.push(element);
        if (open.push(element) > MAX_DEPTH) {
          throw new DepthError();
        }
      },
      ontext: part => texts.push(part),
      onclosetag() {
        endText();
        open.pop();
      },
    },
    { recognizeSelfClosing: true, recognizeCDATA: task.mediaType !== 'text/html', xmlMode: !isHtml(task) },
  );
  await inPieces(task, piece => parser.write(piece));
  parser.end();
  setBases(elements, task);
  return elements;
}

/** The first `<base>` holds for a whole HTML page, wherever it stands. `xml:base` holds inside its element. */
function setBases(elements: readonly IElement[], task: IReadTask): void {
  const changed = (base: string, reference: string | undefined): string =>
    reference === undefined ? base : withLegalCharacters(resolveIri(reference.trim(), base) ?? base);
  const declared = elements.find(({ name, attributes }) => name === 'base' && attributes.href !== undefined);
  const pageBase = changed(task.baseIRI, isHtml(task) ? declared?.attributes.href : undefined);
  for (const element of elements) {
    const own = task.mediaType === 'text/html' ? undefined : element.attributes['xml:base'];
    element.base = changed(element.parent?.base ?? pageBase, own);
  }
}

/** All the text inside an element. */
export function textOf(element: IElement): string {
  const texts: string[] = [];
  const gather = (node: IElement | string): unknown =>
    typeof node === 'string' ? texts.push(node) : node.children.forEach(gather);
  gather(element);
  return texts.join('');
}

/** The items of an attribute that holds a list. */
export function wordsOf(value: string | undefined): string[] {
  return value?.match(/\S+/gu) ?? [];
}

import type { IReadTask, OnQuad } from '@mapless/model';
import type { IElement } from './elements';
import { textOf } from './elements';

/** A script of one of these types is data for certain, so it is a loss if the engine cannot read it. */
const DATA_TYPES = new Set(['application/ld+json', 'text/turtle']);

/** Reads a `<script>` if it holds RDF. */
export async function readScript(script: IElement, task: IReadTask, onQuad: OnQuad): Promise<void> {
  const mediaType = (script.attributes.type ?? '').split(';', 1)[0].trim().toLowerCase();
  if (!DATA_TYPES.has(mediaType) && !task.rdfTypes.includes(mediaType)) {
    return;
  }
  const content = withoutWrapper(textOf(script));
  const text = mediaType.endsWith('json') ? withBreaksEscaped(content) : content;
  if (text.trim()) {
    await task.readEmbedded({ text, mediaType, baseIRI: script.base, line: script.line }, onQuad);
  }
}

/** Pages hide a script from old browsers in a comment, or from XML parsers in a CDATA section. */
function withoutWrapper(text: string): string {
  return text
    .replace(/^(\s*)(?:<!--|(?:\/\/ ?|\/\* ?)?<!\[CDATA\[(?: ?\*\/)?)/u, '$1')
    .trimEnd()
    .replace(/(?:-->|(?:\/\/ ?|\/\* ?)?\]\]>(?: ?\*\/)?)$/u, '');
}

/** Templates put line breaks and tabs into JSON strings as they are, which JSON forbids. */
function withBreaksEscaped(json: string): string {
  const parts: string[] = [];
  let copied = 0;
  let isInString = false;
  for (let at = 0; at < json.length; at++) {
    const sign = json[at];
    if (sign === '"') {
      isInString = !isInString;
    } else if (sign === '\\') {
      at++;
    } else if (isInString && (sign === '\n' || sign === '\r' || sign === '\t')) {
      parts.push(json.slice(copied, at), JSON.stringify(sign).slice(1, -1));
      copied = at + 1;
    }
  }
  return parts.join('') + json.slice(copied);
}

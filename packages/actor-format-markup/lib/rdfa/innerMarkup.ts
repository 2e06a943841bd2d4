import type { IElement } from '../elements';

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const WITHOUT_END_TAG = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/u;
const UNESCAPED = /^(?:script|style)$/u;

/**
 * The content of an element as markup, which is the value of an XML or HTML literal.
 * @param prefixes Given for XML. The outermost elements declare these, so that the literal can stand alone.
 */
export function innerMarkup(element: IElement, prefixes?: ReadonlyMap<string, string>): string {
  const parts: string[] = [];
  const isXml = prefixes !== undefined;
  function write(parent: IElement, declarations: [string, string][]): void {
    for (const node of parent.children) {
      if (typeof node === 'string') {
        parts.push(!isXml && UNESCAPED.test(parent.name) ? node : node.replaceAll(/[&<>]/gu, sign => ESCAPES[sign]));
        continue;
      }
      const added = declarations.filter(([name]) => node.attributes[name] === undefined);
      const attributes = [...Object.entries(node.attributes), ...added].map(
        ([name, value = '']) => ` ${name}="${value.replaceAll(/[&<"]/gu, sign => ESCAPES[sign])}"`,
      );
      parts.push(`<${node.name}${attributes.join('')}>`);
      write(node, []);
      parts.push(!isXml && WITHOUT_END_TAG.test(node.name) ? '' : `</${node.name}>`);
    }
  }
  const namespace = isXml ? defaultNamespaceOf(element) : undefined;
  const declarations = [...(prefixes ?? [])].map(([name, iri]): [string, string] => [`xmlns:${name}`, iri]).sort();
  write(element, namespace ? [['xmlns', namespace], ...declarations] : declarations);
  return parts.join('');
}

function defaultNamespaceOf({ attributes, parent }: IElement): string | undefined {
  return attributes.xmlns ?? (parent && defaultNamespaceOf(parent));
}

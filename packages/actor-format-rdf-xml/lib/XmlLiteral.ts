import type { SaxesTagNS } from '@rubensworks/saxes';

const ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#x9;',
  '\n': '&#xA;',
  '\r': '&#xD;',
};

function attribute(name: string, value: string): string {
  return ` ${name}="${value.replaceAll(/[&<"\t\n\r]/gu, sign => ESCAPES[sign])}"`;
}

/** The content of an element as Exclusive XML Canonicalization writes it, which is the value of an XML literal. */
export class XmlLiteral {
  public text = '';
  /** For each open element, the namespaces that have been written around and on it. */
  private readonly scopes: ReadonlyMap<string, string>[] = [new Map([['', '']])];

  /** Whether an element inside it is open. */
  public get isInside(): boolean {
    return this.scopes.length > 1;
  }

  public open(tag: SaxesTagNS): void {
    const scope = new Map(this.scopes.at(-1));
    const attributes = Object.values(tag.attributes)
      .filter(({ name, prefix }) => name !== 'xmlns' && prefix !== 'xmlns')
      .sort((left, right) => (`${left.uri} ${left.local}` < `${right.uri} ${right.local}` ? -1 : 1));
    const declarations = [tag, ...attributes.filter(({ prefix }) => prefix !== '')]
      .filter(({ prefix, uri }) => prefix !== 'xml' && scope.get(prefix) !== uri && scope.set(prefix, uri))
      .sort((left, right) => (left.prefix < right.prefix ? -1 : 1))
      .map(({ prefix, uri }) => attribute(prefix ? `xmlns:${prefix}` : 'xmlns', uri));
    this.scopes.push(scope);
    this.text += `<${tag.name}${declarations.join('')}${attributes.map(({ name, value }) => attribute(name, value)).join('')}>`;
  }

  public close({ name }: SaxesTagNS): void {
    this.scopes.pop();
    this.text += `</${name}>`;
  }

  public addText(text: string): void {
    this.text += text.replaceAll(/[&<>\r]/gu, sign => ESCAPES[sign]);
  }
}

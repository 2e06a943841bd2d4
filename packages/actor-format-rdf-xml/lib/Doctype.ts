const PREDEFINED = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));
const MAX_NESTING = 64;

/** The tokens of a declaration. A comment, a processing instruction or a quoted text is one token, whatever it holds. */
const TOKEN =
  /<!--[^]*?(?:-->|$)|<\?[^]*?(?:\?>|$)|"[^"]*"|'[^']*'|\([^()]*\)|<![A-Z]+|%[^\s%;<>"']+;|[^\s"'<>()[\]%]+|\S/gu;
const CHARACTER_REFERENCE = /&#(\d+|x[\da-fA-F]+);/gu;
const REFERENCE = /&(#?[^\s&;<]+);/gu;

export interface IAttributeRule {
  /** The default, if there is one, as it is written. */
  value?: string;
  /** Its type is not `CDATA`, so the spaces in a value are collapsed. */
  isToken: boolean;
}

const isQuoted = (token = ''): boolean => token.length > 1 && /^["']/u.test(token);
const characterOf = (code: string): string => String.fromCodePoint(Number(`0${code}`));

/**
 * What the internal subset of a document type declaration says, by XML 1.0, section 5.1: entities, and the defaults of
 * attributes. External entities are never read, and the text that entities expand to is bounded.
 */
export class Doctype {
  /** By the names of the element and of the attribute. */
  public readonly attributes = new Map<string, Map<string, IAttributeRule>>();
  /** The replacement texts. The name of a parameter entity starts with `%`, and an external entity has no text. */
  private readonly entities = new Map<string, string | undefined>();
  private readonly expansions = new Map<string, string>();
  private expanded = 0;

  /** @param documentLength How much of the document has been read. */
  public constructor(
    declaration: string,
    private readonly documentLength: () => number,
  ) {
    this.read(declaration, 0);
  }

  /** The entities that the document can refer to. */
  public get names(): string[] {
    return [...this.entities.keys()].filter(name => !name.startsWith('%'));
  }

  /** The text of an entity as XML, with the entities inside it expanded. Ontologies define them by each other. */
  public xmlOf(name: string, depth = 0): string {
    const xml = this.expansions.get(name) ?? this.expand(this.replacementOf(name, depth), depth + 1);
    this.expansions.set(name, xml);
    return this.counted(xml);
  }

  /** The default value of an attribute. */
  public valueOf(written: string): string {
    return plainText(this.counted(this.expand(written, 0)), true);
  }

  private expand(text: string, depth: number): string {
    return text.replaceAll(REFERENCE, (reference, name: string) =>
      name.startsWith('#') || PREDEFINED.has(name) ? reference : this.xmlOf(name, depth),
    );
  }

  private replacementOf(name: string, depth: number): string {
    const text = this.entities.get(name);
    if (text === undefined) {
      throw new Error(
        `The entity ${name} is ${this.entities.has(name) ? 'external, and is not read' : 'not declared'}`,
      );
    }
    if (depth > MAX_NESTING) {
      throw new Error(`The entity ${name} is defined by itself`);
    }
    return text;
  }

  private counted(text: string): string {
    if ((this.expanded += text.length) > 2 ** 20 + 10 * this.documentLength()) {
      throw new Error('Its entities expand to more than ten times its size');
    }
    return text;
  }

  private read(text: string, depth: number): void {
    let declaration: string[] | undefined;
    for (const [token] of text.matchAll(TOKEN)) {
      if (declaration && token === '>') {
        this.declare(declaration);
        declaration = undefined;
      } else if (declaration) {
        declaration.push(token);
      } else if (/^<![A-Z]/u.test(token)) {
        declaration = [token];
      } else if (token.startsWith('%') && this.entities.get(token.slice(0, -1)) !== undefined) {
        this.read(this.counted(this.replacementOf(token.slice(0, -1), depth)), depth + 1);
      }
    }
  }

  /** Of two declarations of one thing, the first counts. */
  private declare([keyword, ...tokens]: string[]): void {
    if (keyword === '<!ENTITY') {
      const [name, value] = tokens[0] === '%' ? [`%${tokens[1]}`, tokens[2]] : tokens;
      if (name !== undefined && !this.entities.has(name) && !PREDEFINED.has(name)) {
        const written = isQuoted(value) ? value.slice(1, -1) : undefined;
        this.entities.set(
          name,
          written?.replaceAll(CHARACTER_REFERENCE, (_, code: string) => characterOf(code)),
        );
      }
    } else if (keyword === '<!ATTLIST') {
      const [element, ...parts] = tokens.filter(token => token !== '#FIXED' && token !== 'NOTATION');
      const rules = this.attributes.get(element) ?? new Map<string, IAttributeRule>();
      this.attributes.set(element, rules);
      for (let at = 0; at + 2 < parts.length; at += 3) {
        const [name, type, value] = parts.slice(at, at + 3);
        if (!rules.has(name)) {
          rules.set(name, { value: isQuoted(value) ? value.slice(1, -1) : undefined, isToken: type !== 'CDATA' });
        }
      }
    }
  }
}

/** The characters that XML without tags stands for. In an attribute, a line break or a tab that is not escaped is a space. */
export function plainText(xml: string, isInAttribute: boolean): string {
  return (isInAttribute ? xml.replaceAll(/[\t\n\r]/gu, ' ') : xml).replaceAll(REFERENCE, (reference, name: string) =>
    name.startsWith('#') ? characterOf(name.slice(1)) : (PREDEFINED.get(name) ?? reference),
  );
}

import type { SaxesTagNS } from '@rubensworks/saxes';
import { SaxesParser } from '@rubensworks/saxes';
import { Doctype, plainText } from './Doctype';
import type { Grammar } from './Grammar';

type Saxes = SaxesParser<{ xmlns: true }>;

/** Stands on both sides of the XML of an entity that holds tags, in a text. No XML document can have this character. */
const MARK = '\uFFFF';

/** Gives a grammar the tags and texts of an XML document. The library saxes finds them, but it ignores a DOCTYPE. */
export class Tokenizer {
  private readonly saxes: Saxes = new SaxesParser({ xmlns: true });
  private doctype?: Doctype;
  private length = 0;
  private readonly openTags: SaxesTagNS[] = [];
  private isInTag = false;
  private hasMarks = false;

  public constructor(private readonly grammar: Grammar) {
    this.listenTo(this.saxes);
    this.saxes.on('doctype', declaration => {
      this.doctype = new Doctype(declaration, () => this.length);
      this.obey(this.doctype, this.saxes);
    });
  }

  public get line(): number {
    return this.saxes.line;
  }

  /** Takes the next piece of the document, or `null` at its end. */
  public write(text: string | null): void {
    this.length += text?.length ?? 0;
    this.saxes.write(text);
  }

  private listenTo(saxes: Saxes): void {
    const { grammar } = this;
    saxes.on('opentag', tag => {
      this.isInTag = false;
      this.openTags.push(tag);
      if (this.doctype?.attributes.has(tag.name)) {
        this.complete(tag, this.doctype);
      }
      grammar.open(tag);
      // Only an XML literal keeps these. With this many handlers V8 stores the tokenizer as a map, which halves its speed.
      if (grammar.isInLiteral) {
        saxes.on('comment', comment => grammar.markup(`<!--${comment}-->`));
        saxes.on('processinginstruction', ({ target, body }) => grammar.markup(`<?${target}${body && ' '}${body}?>`));
      }
    });
    saxes.on('closetag', tag => {
      this.openTags.pop();
      grammar.close(tag);
    });
    saxes.on('text', text => (this.hasMarks ? this.textWithMarks(text) : grammar.text(text)));
    saxes.on('cdata', text => grammar.text(text));
  }

  private obey(doctype: Doctype, saxes: Saxes): void {
    for (const name of doctype.names) {
      Object.defineProperty(saxes.ENTITIES, name, { get: () => this.textOfEntity(name, doctype) });
    }
    saxes.on('opentagstart', ({ name, ns }) => {
      this.isInTag = true;
      // The tag's own declarations come after these, and so win.
      for (const [attribute, { value }] of doctype.attributes.get(name) ?? []) {
        if (value !== undefined && isNamespace(attribute)) {
          ns[attribute.slice('xmlns:'.length)] = doctype.valueOf(value);
        }
      }
    });
  }

  private textOfEntity(name: string, doctype: Doctype): string {
    const xml = doctype.xmlOf(name);
    if (!xml.includes('<')) {
      return /[&\t\n\r]/u.test(xml) ? plainText(xml, this.isInTag) : xml;
    }
    if (this.isInTag) {
      throw new Error(`The entity ${name} has a "<", and stands in an attribute`);
    }
    this.hasMarks = true;
    return MARK + xml + MARK;
  }

  private textWithMarks(text: string): void {
    this.hasMarks = false;
    for (const [position, part] of text.split(MARK).entries()) {
      if (position % 2 === 0) {
        this.grammar.text(part);
      } else {
        const inner: Saxes = new SaxesParser({
          xmlns: true,
          fragment: true,
          resolvePrefix: (name: string) => this.resolve(name),
        });
        this.listenTo(inner);
        inner.write(part).close();
      }
    }
  }

  /** Gives a tag the defaults of the attributes that it lacks, and collapses the spaces in those that hold tokens. */
  private complete({ name: element, attributes }: SaxesTagNS, doctype: Doctype): void {
    for (const [name, { value, isToken }] of doctype.attributes.get(element)!) {
      if (!(name in attributes) && value !== undefined && !isNamespace(name)) {
        const [prefix, local] = name.includes(':') ? name.split(':') : ['', name];
        const uri = prefix && (this.resolve(prefix) ?? this.saxes.resolve(prefix));
        if (uri === undefined) {
          throw new Error(`unbound namespace prefix: "${prefix}".`);
        }
        attributes[name] = { name, prefix, local, uri, value: doctype.valueOf(value) };
      }
      if (isToken && name in attributes) {
        attributes[name].value = attributes[name].value.trim().replaceAll(/ +/gu, ' ');
      }
    }
  }

  private resolve(prefix: string): string | undefined {
    return this.openTags.findLast(({ ns }) => prefix in ns)?.ns[prefix];
  }
}

function isNamespace(attribute: string): boolean {
  return attribute === 'xmlns' || attribute.startsWith('xmlns:');
}

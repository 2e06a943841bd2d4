import type { IReadTask, ITermFactory, OnQuad } from '@mapless/model';
import { withLegalCharacters } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { Budget } from '../Budget';
import type { IElement } from '../elements';
import { isHtml, textOf, wordsOf } from '../elements';
import { RDF_NS, timeLiteral } from '../values';
import { CORE_TERMS, XHTML_TERMS, XHV } from './initialContext';
import { innerMarkup } from './innerMarkup';
import type { Resource } from './Names';
import { Names } from './Names';
import { RDFA, withPatternsCopied } from './withPatternsCopied';

/** The values that `inlist` has gathered for one predicate of a subject. */
interface IList {
  subject: Resource;
  predicate: RDF.NamedNode;
  items: RDF.Quad_Object[];
}

/** What an element passes on to those inside it: the standard's evaluation context. */
interface IContext {
  names: Names;
  /** The subject of an inner element that names none. At first that is the document. */
  object?: Resource;
  /** Each states a `rel` or `rev` that had no object, once an inner element gives one. */
  incomplete: ((object: Resource) => void)[];
  /** The lists of `object`, by their predicates. */
  lists: Map<string, IList>;
}

/** The resources that one element is about. */
interface IResources {
  subject: Resource;
  object?: Resource;
  /** What `typeof` is about. */
  typed?: Resource;
}

/** The triples of a page's RDFa, by RDFa Core 1.1, section 7.5, and HTML+RDFa 1.1, section 3.1. */
export class Rdfa {
  private readonly terms: ITermFactory;
  private readonly isHtml: boolean;
  private readonly budget: Budget;
  private readonly quads: RDF.Quad[] = [];
  private readonly lists: IList[] = [];
  private line = 1;

  public constructor(
    private readonly task: IReadTask,
    private readonly onQuad: OnQuad,
  ) {
    this.terms = task.factory;
    this.isHtml = isHtml(task);
    this.budget = new Budget(task);
  }

  /** Yields after each element, so that the caller can pause. */
  public *read(elements: readonly IElement[]): Generator<void> {
    const { terms, task } = this;
    terms.locateBy(() => {
      const { line } = this;
      return () => line;
    });
    const names = new Names(terms, task.mediaType === 'application/xhtml+xml' ? XHTML_TERMS : CORE_TERMS);
    const open: { element?: IElement; context: IContext }[] = [
      { context: { names, incomplete: [], lists: new Map() } },
    ];
    for (const element of elements) {
      while (open.at(-1)!.element !== element.parent) {
        open.pop();
      }
      this.line = element.line;
      open.push({ element, context: this.enter(element, open.at(-1)!.context) });
      yield;
    }
    this.lists.forEach(list => this.sayList(list));
    (this.isHtml ? withPatternsCopied(this.quads, terms, this.budget) : this.quads).forEach(quad => this.onQuad(quad));
  }

  /** States what an element says, and gives the context of the elements inside it. */
  private enter(element: IElement, outer: IContext): IContext {
    const { attributes, base } = element;
    const names = outer.names.inside(element);
    this.sayVocabularyAndRoles(element, names);
    const [rel, rev] = [this.relationIn(element, 'rel'), this.relationIn(element, 'rev')];
    const isLink = (rel ?? rev) !== undefined;
    const resources = this.resourcesOf(element, names, outer, isLink);
    if (!resources) {
      return names === outer.names ? outer : { ...outer, names };
    }
    const { subject, typed } = resources;
    let { object } = resources;
    if (typed) {
      names.resources(attributes.typeof, base).forEach(type => this.say(typed, this.rdf('type'), type));
    }
    const lists = subject.equals(this.inherited(element, outer)) ? outer.lists : new Map<string, IList>();
    const stating = (predicate: RDF.NamedNode): ((value: RDF.Quad_Object) => void) => {
      const list = attributes.inlist === undefined ? undefined : this.listOf(subject, predicate, lists);
      return value => (list ? list.items.push(value) : this.say(subject, predicate, value));
    };
    let incomplete: IContext['incomplete'] = [
      ...names.iris(rel, base).map(stating),
      ...names.iris(rev, base).map(predicate => (value: Resource) => this.say(value, predicate, subject)),
    ];
    if (object) {
      incomplete.forEach(complete => complete(object!));
      incomplete = [];
    } else if (incomplete.length > 0) {
      object = this.terms.blankNode();
    }
    const predicates = names.iris(attributes.property, base);
    if (predicates.length > 0) {
      const value = this.valueOf(element, names, isLink, typed);
      predicates.forEach(predicate => stating(predicate)(value));
    }
    outer.incomplete.forEach(complete => complete(subject));
    // The elements inside a link speak of its object, so their lists are not the subject's.
    return {
      names,
      object: object ?? subject,
      incomplete,
      lists: object && !object.equals(subject) ? new Map() : lists,
    };
  }

  /** Steps 5 and 6. Nothing for an element that says nothing, and is skipped. */
  private resourcesOf(element: IElement, names: Names, outer: IContext, isLink: boolean): IResources | undefined {
    const { name, attributes, parent, base } = element;
    const { property, content, datatype } = attributes;
    const hasType = attributes.typeof !== undefined;
    const isRoot = !parent && (name === 'html' || !this.isHtml);
    const isPart = this.isHtml && (name === 'head' || name === 'body');
    const about = names.resource(attributes.about, base);
    const target = this.targetOf(element, names);
    if (!about && !target && !hasType && !isLink && !isRoot && property === undefined) {
      return undefined;
    }
    const inherited = this.inherited(element, outer);
    // The root stands for the document, and so do `<head>` and `<body>`, unless they name another resource.
    const implied = isRoot || isPart ? inherited : undefined;
    if (isLink || (property !== undefined && (content ?? datatype) === undefined)) {
      const own = about ?? (isRoot || !target ? implied : undefined);
      const typed = hasType ? (own ?? target ?? this.terms.blankNode()) : undefined;
      const linked = target ?? (own ? undefined : typed);
      return { subject: about ?? inherited, typed, object: isLink ? linked : typed };
    }
    const subject = about ?? target ?? implied ?? (hasType ? this.terms.blankNode() : inherited);
    return { subject, typed: hasType ? subject : undefined };
  }

  private inherited({ base }: IElement, outer: IContext): Resource {
    return outer.object ?? this.terms.iri('', base);
  }

  private targetOf({ attributes, base }: IElement, names: Names): Resource | undefined {
    const url = attributes.href ?? attributes.src;
    return names.resource(attributes.resource, base) ?? (url === undefined ? url : this.terms.iri(url.trim(), base));
  }

  /** Beside `property`, a plain word such as `nofollow` is HTML's own, and no RDFa. */
  private relationIn({ attributes }: IElement, name: 'rel' | 'rev'): string | undefined {
    if (!this.isHtml || attributes.property === undefined) {
      return attributes[name];
    }
    const curies = wordsOf(attributes[name]).filter(word => word.includes(':'));
    return curies.length > 0 ? curies.join(' ') : undefined;
  }

  /** Step 11: the value of `property`. */
  private valueOf(element: IElement, names: Names, isLink: boolean, typed?: Resource): RDF.Quad_Object {
    const { terms } = this;
    const { name, attributes, language, base } = element;
    const { content, datetime } = attributes;
    const text = (): string => content ?? datetime ?? this.budget.counted(textOf(element));
    if (attributes.datatype !== undefined) {
      const datatype = names.iris(attributes.datatype, base).at(0);
      const isXml = datatype?.value === `${RDF_NS}XMLLiteral`;
      const isMarkup = content === undefined && (isXml || datatype?.value === `${RDF_NS}HTML`);
      return terms.literal(
        isMarkup ? this.budget.counted(innerMarkup(element, isXml ? names.declared() : undefined)) : text(),
        datatype ?? language,
      );
    }
    if (content !== undefined) {
      return terms.literal(content, language);
    }
    const resource =
      datetime === undefined &&
      ((isLink ? undefined : this.targetOf(element, names)) ?? (attributes.about === undefined ? typed : undefined));
    if (resource) {
      return resource;
    }
    return datetime !== undefined || name === 'time'
      ? timeLiteral(text(), language, terms)
      : terms.literal(text(), language);
  }

  /** A page that has no URL cannot say these of itself. */
  private sayVocabularyAndRoles({ attributes, base }: IElement, names: Names): void {
    const { terms } = this;
    const { vocab, role, id } = attributes;
    if (base && vocab?.trim()) {
      this.say(terms.iri('', base), terms.namedNode(`${RDFA}usesVocabulary`), terms.iri(vocab.trim(), base));
    }
    if (role) {
      const subject = base && id ? terms.iri(`#${withLegalCharacters(id)}`, base) : terms.blankNode();
      // A role is there for assistive software, so a malformed one is no loss of data.
      const roles = names.resources(role, base, XHV).filter(each => !terms.isBad(each));
      roles.forEach(each => this.say(subject, terms.namedNode(`${XHV}role`), each));
    }
  }

  private listOf(subject: Resource, predicate: RDF.NamedNode, lists: Map<string, IList>): IList {
    let list = lists.get(predicate.value);
    if (!list) {
      list = { subject, predicate, items: [] };
      lists.set(predicate.value, list);
      this.lists.push(list);
    }
    return list;
  }

  private sayList({ subject, predicate, items }: IList): void {
    const nodes = [...items.map(() => this.terms.blankNode()), this.rdf('nil')];
    this.say(subject, predicate, nodes[0]);
    items.forEach((item, at) => {
      this.say(nodes[at], this.rdf('first'), item);
      this.say(nodes[at], this.rdf('rest'), nodes[at + 1]);
    });
  }

  private rdf(name: string): RDF.NamedNode {
    return this.terms.namedNode(RDF_NS + name);
  }

  private say(subject: Resource, predicate: RDF.NamedNode, object: RDF.Quad_Object): void {
    this.quads.push(this.terms.quad(subject, predicate, object));
  }
}

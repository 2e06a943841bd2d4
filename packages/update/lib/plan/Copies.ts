import type { Agent } from '@mapless/look-up/internal';
import { MAX_REDIRECTS, UnreadableError } from '@mapless/look-up/internal';
import type { IContent } from '@mapless/model';
import { formatPattern, formatTerm, spellTerm } from '@mapless/model';
import type { Outcome } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';
import type { Found } from '../Copy';
import { Copy } from '../Copy';
import { isMissing } from '../statuses';
import { blankNodesOf, withoutGraph } from '../terms';

const NO_CONTENT: IContent = { quads: [], headers: {} };

/** The documents of one update. Each is read once, and later walks see what earlier operations have made of it. */
export class Copies {
  /** The document of each blank node, by its label. */
  public readonly homes = new Map<string, Copy>();
  /** The URLs that have answered 404 or 410. */
  public readonly missing = new Set<string>();
  /** A public document has been read. What it says may not lead a write to a private address. */
  public hasPublic = false;
  private readonly byUrl = new Map<string, Copy>();
  private readonly newMembers = new Map<Copy, Copy>();
  private readonly redirects = new Map<string, { redirect: string; private?: boolean }>();
  /** By a triple's line: the copies that have held it at some time. */
  private readonly holders = new Map<string, Copy[]>();
  /** By a triple's line: the graphs in which a document declares it. */
  private readonly declarations = new Map<string, { url: string; graph: RDF.Term }[]>();
  /** The numbers and booleans that a document has without quotation marks. */
  private readonly bareLiterals = new Map<string, RDF.Term>();

  public constructor(private readonly agent: Agent) {}

  public get size(): number {
    return this.byUrl.size;
  }

  public all(): Copy[] {
    return [...this.byUrl.values(), ...this.newMembers.values()];
  }

  /** The copy for a URL, after redirects, if it has been read. */
  public get(url: string): Copy | undefined {
    return this.byUrl.get(this.finalUrl(url));
  }

  /**
   * Answers a look-up from a copy, or else by `fetch`, and then keeps the answer.
   * @param missingIsEmpty A document that does not exist is then no failure.
   */
  public async lookUp(url: string, fetch: () => Promise<Outcome>, missingIsEmpty: boolean): Promise<Outcome> {
    const copy = this.byUrl.get(url);
    const known = this.redirects.get(url) ?? (copy?.found === 'file' ? undefined : copy?.toContent());
    if (known) {
      return known;
    }
    try {
      const outcome = await fetch();
      if ('redirect' in outcome) {
        this.redirects.set(url, outcome);
      } else if ('quads' in outcome) {
        this.hasPublic ||= !outcome.private;
        return this.keep(url, outcome, 'document').toContent();
      }
      return outcome;
    } catch (error) {
      if (isMissing(error)) {
        this.missing.add(url);
        if (missingIsEmpty) {
          return this.keep(url, NO_CONTENT, 'nothing').toContent();
        }
      }
      throw error;
    }
  }

  /**
   * The copy of whatever is at a URL, after redirects, even if that is nothing or no RDF.
   * @param trusted The URL may lead to a private address.
   * @param allow Throws for a URL that must not be requested.
   */
  public async read(url: string, trusted: boolean, allow?: (url: string) => void): Promise<Copy> {
    const known = this.get(url);
    if (known) {
      return known;
    }
    const agent = this.agent.limitedTo({ trusted, allow });
    agent.copies = (each, fetch) => this.lookUp(each, fetch, true);
    try {
      const outcome = await agent.follow(url);
      const file = { ...NO_CONTENT, headers: outcome.headers, problem: 'Not RDF, but a binary file' };
      return this.keep(outcome.url, 'binary' in outcome ? file : outcome, 'binary' in outcome ? 'file' : 'document');
    } catch (error) {
      if (!(error instanceof UnreadableError)) {
        throw error;
      }
      const [mediaType] = (error.content.headers['content-type'] ?? '').split(';');
      const isRdf = agent.formats.rdfTypes.includes(mediaType.trim().toLowerCase());
      return this.keep(this.finalUrl(url), error.content, isRdf ? 'document' : 'file');
    }
  }

  /** A copy for a document that the server does not let the user read. */
  public forbidden(url: string): Copy {
    return this.keep(this.finalUrl(url), NO_CONTENT, 'forbidden');
  }

  /** The one member that the update gives to a container. */
  public newMemberOf(container: Copy): Copy {
    if (!this.newMembers.has(container)) {
      const member = new Copy(container.url, { quads: [], headers: container.headers }, '', 'nothing');
      member.isNewMember = true;
      this.newMembers.set(container, member);
    }
    return this.newMembers.get(container)!;
  }

  /** The copies that have a triple in their default graph now. */
  public holdersOf(line: string): Copy[] {
    return (this.holders.get(line) ?? []).filter(copy => copy.now.has(line));
  }

  public declarationsOf(line: string): readonly { url: string; graph: RDF.Term }[] {
    return this.declarations.get(line) ?? [];
  }

  /** A term of a solution, spelt as a document has it. A solution keeps only the spelling of language tags. */
  public spellingOf(term: RDF.Term): RDF.Term {
    return (term.termType === 'Literal' && this.bareLiterals.get(formatTerm(term))) || term;
  }

  /** Adds a triple to a copy. A container shows what its description says, so it gets the triple too. */
  public insert(quad: RDF.Quad, copy: Copy): void {
    const line = formatPattern(quad);
    for (const each of copy.describes?.isContainer ? [copy, copy.describes] : [copy]) {
      if (!each.now.has(line)) {
        each.now.set(line, withoutGraph(quad));
        add(this.holders, line, each);
      }
    }
  }

  public delete(line: string, copy: Copy): void {
    copy.now.delete(line);
    copy.describes?.now.delete(line);
  }

  private finalUrl(start: string): string {
    let url = start;
    for (let count = 0; count <= MAX_REDIRECTS && this.redirects.has(url); count++) {
      url = this.redirects.get(url)!.redirect;
    }
    return url;
  }

  /** The first copy of a URL stays, since an operation may have changed it. */
  private keep(url: string, content: IContent, found: Found): Copy {
    const known = this.byUrl.get(url);
    if (known) {
      return known;
    }
    const copy = new Copy(url, content, `u${this.byUrl.size}`, found);
    this.byUrl.set(url, copy);
    for (const [line, triple] of copy.before) {
      const { object } = triple;
      add(this.holders, line, copy);
      if (object.termType === 'Literal' && spellTerm(object) === object.value) {
        this.bareLiterals.set(formatTerm(object), object);
      }
    }
    copy.declared.forEach(quad => add(this.declarations, formatPattern(quad), { url, graph: quad.graph }));
    [...copy.before.values(), ...copy.declared].flatMap(blankNodesOf).forEach(label => this.homes.set(label, copy));
    return copy;
  }
}

function add<T>(lists: Map<string, T[]>, key: string, item: T): void {
  (lists.get(key) ?? lists.set(key, []).get(key)!).push(item);
}

import type { Bindings, BindingsStream } from '@comunica/types';
import type { Algebra } from '@comunica/utils-algebra';
import { AlgebraFactory, inScopeVariables } from '@comunica/utils-algebra';
import type { Agent } from '@mapless/look-up/lib/internal';
import type { IReport } from '@mapless/model';
import { documentUrl, formatPattern, isHttpIri, RDF_TYPE } from '@mapless/model';
import { withHooks } from '@mapless/model/lib/internal';
import type * as RDF from '@rdfjs/types';
import { Copies } from './Copies';
import type { Copy } from './Copy';
import { blankNodesOf } from './Copy';
import type { IUpdateContext, RunQuery } from './options';
import { instantiate, withoutGraph } from './templates';

export type Update = Algebra.DeleteInsert & { baseIRI?: string };

const ALGEBRA = new AlgebraFactory();

function urlsOf(terms: readonly RDF.Term[]): string[] {
  return [...new Set(terms.flatMap(({ termType, value }) => (termType === 'NamedNode' && documentUrl(value)) || []))];
}

/** Applies the operations of an update to copies of the documents. It writes nothing. */
export class Planner {
  public readonly copies = new Copies();
  /** One for each walk. */
  public readonly reports: IReport[] = [];
  /** The URLs whose failure keeps nothing from being written. */
  public readonly excused = new Set<string>();
  /** The triples of the sources that are no documents of the Web, each with its source. */
  private readonly foreign = new Map<string, string>();
  private operations = 0;

  /** @param allow Throws for a document that may not be written, unless the update itself names it. */
  public constructor(
    private readonly context: IUpdateContext,
    private readonly run: RunQuery,
    private readonly agent: Agent,
    private readonly allow: (url: string) => void,
  ) {
    const copies: Agent['copies'] = (url, fetch) => this.copies.through(url, fetch, true);
    agent.copies = copies;
  }

  public async apply(update: Update): Promise<void> {
    const { delete: deletes = [], insert: inserts = [], where, baseIRI } = update;
    const { destination } = this.context;
    const named = new Set([
      ...urlsOf([...deletes, ...inserts].flatMap(({ subject, graph }) => [subject, graph])),
      ...(destination ? [documentUrl(destination)!] : []),
    ]);
    const walks = this.reports.length;
    const solutions = where ? await this.solutionsOf(where, { ...(baseIRI && { baseIRI }) }, named) : [undefined];
    const label = `new${this.operations++}`;
    const [deleted, inserted] = [deletes, inserts].map(template => instantiate(template, solutions, label));
    if (!this.reports[walks]?.documents) {
      await this.reach(
        deleted.filter(({ graph }) => graph.termType === 'DefaultGraph'),
        named,
      );
    }
    const copyOf = (iri: string): Promise<Copy> => this.target(iri, named);
    const homes = await this.homesOf(inserted, copyOf);
    for (const quad of deleted) {
      this.delete(quad, quad.graph.termType === 'DefaultGraph' ? undefined : await copyOf(quad.graph.value));
    }
    inserted.forEach((quad, at) => homes[at].now.set(formatPattern(quad), withoutGraph(quad)));
  }

  /** @param named The documents that the update names, which need not exist yet. */
  private async solutionsOf(
    where: Algebra.Operation,
    changes: object,
    named: ReadonlySet<string>,
  ): Promise<Bindings[]> {
    const from = where.type === 'from' ? (where as Algebra.From) : undefined;
    const pattern = from?.input ?? where;
    const select = ALGEBRA.createProject(pattern, inScopeVariables(pattern));
    const result = await this.run(from ? ({ ...from, input: select } as Algebra.Operation) : select, {
      ...withHooks(this.context, {
        copies: (url, fetch) => this.copies.through(url, fetch, named.has(url)),
        onTriples: ({ url, named: isNamed, quads }) =>
          (isNamed && isHttpIri(url)) || quads.forEach(quad => this.foreign.set(formatPattern(quad), url)),
      }),
      ...changes,
      onReport: (report: IReport) => this.reports.push(report),
    });
    return (await (result as { execute(): Promise<BindingsStream> }).execute()).toArray();
  }

  /** Reads the documents that may hold some triples, where no `WHERE` has led to any. */
  private async reach(triples: readonly RDF.Quad[], named: ReadonlySet<string>): Promise<void> {
    const subjects = urlsOf(triples.map(({ subject }) => subject));
    const objects = urlsOf(triples.flatMap(({ predicate, object }) => (predicate.value === RDF_TYPE ? [] : [object])));
    const hasSeeds = [this.context.sources ?? []].flat().length > 0;
    await Promise.all((hasSeeds ? [] : subjects).map(url => this.target(url, named)));
    if (hasSeeds && triples.length > 0) {
      const patterns = triples.map(({ subject, predicate, object }) =>
        ALGEBRA.createPattern(subject, predicate, object),
      );
      await this.solutionsOf(ALGEBRA.createUnion(patterns), {}, named);
    }
    // The document of an object may hold the triple too, but it is somebody else's, and need not be there.
    await Promise.all((hasSeeds ? [] : objects).map(url => this.target(url, new Set(), false).catch(() => undefined)));
  }

  private async target(iri: string, named: ReadonlySet<string>, isBlind = this.context.force === true): Promise<Copy> {
    const url = documentUrl(iri);
    if (!url) {
      throw new Error(`<${iri}> has no document on the Web. Name one with GRAPH or --destination.`);
    }
    if (!named.has(url) && !this.copies.all.has(url)) {
      this.allow(url);
    }
    const copy = await this.copies.target(url, this.agent, named.has(url) || !this.copies.hasPublic, isBlind);
    if (copy.state === 'missing') {
      this.excused.add(copy.url);
    }
    return copy;
  }

  /** The document for each new triple. One about a new blank node goes where that node is mentioned. */
  private async homesOf(quads: readonly RDF.Quad[], copyOf: (iri: string) => Promise<Copy>): Promise<Copy[]> {
    const { homes } = this.copies;
    const iris = quads.map(
      ({ subject, graph }) =>
        graph.value || this.context.destination || (subject.termType === 'NamedNode' ? subject.value : ''),
    );
    const copies = new Map<string, Copy>();
    for (const iri of new Set(iris.filter(Boolean))) {
      copies.set(iri, await copyOf(iri));
    }
    const found = iris.map(iri => copies.get(iri));
    for (let open = [...quads.keys()], count = -1; open.length > 0;) {
      if (open.length === count) {
        throw new Error(
          `{ ${formatPattern(quads[open[0]])} } has no document, since its subject is a blank node. Name one with GRAPH or --destination.`,
        );
      }
      count = open.length;
      open = open.filter(at => {
        const home = (found[at] ??= homes.get(quads[at].subject.value));
        for (const label of home ? blankNodesOf(quads[at]) : []) {
          if ((homes.get(label) ?? home) !== home) {
            throw new Error(`A blank node cannot be in both ${homes.get(label)!.url} and ${home!.url}.`);
          }
          homes.set(label, home!);
        }
        return !home;
      });
    }
    return found as Copy[];
  }

  /** @param only The document of its `GRAPH`. */
  private delete(quad: RDF.Quad, only?: Copy): void {
    const line = formatPattern(quad);
    const copies = only ? [only] : [...this.copies.all.values()];
    const isDeclared = (copy: Copy): boolean =>
      copy.declared.some(
        each => (!only || each.graph.equals(quad.graph)) && withoutGraph(each).equals(withoutGraph(quad)),
      );
    const stuck =
      [...this.copies.all.values()].find(isDeclared)?.url ??
      copies.find(({ state }) => state === 'unread' && only)?.url ??
      (only ? undefined : this.foreign.get(line));
    if (stuck) {
      throw new Error(
        `{ ${line} } cannot be deleted from ${stuck}. Only the default graph of a document that was read from the Web can change.`,
      );
    }
    copies.forEach(copy => copy.now.delete(line));
  }
}

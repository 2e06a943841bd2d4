import { AlgebraFactory } from '@comunica/utils-algebra';
import type { IFailure, IOptions } from '@mapless/model';
import { documentUrl, formatPattern, messageOf, RDF_TYPE } from '@mapless/model';
import type { Scope } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';
import type { Copy } from '../Copy';
import type { IStep } from '../missedMatches/steps';
import type { IGraphOperation, TriplesOperation, UpdateOperation } from '../operations';
import { templatesOf } from '../operations';
import type { IUpdateOptions } from '../options';
import { statusOf } from '../statuses';
import { urlsOf } from '../terms';
import type { Copies } from './Copies';
import { applyToGraph, obstacleToClearing } from './graphs';
import { place } from './placement';
import { Targets } from './Targets';
import { instantiate } from './templates';
import type { Walks } from './Walks';

const ALGEBRA = new AlgebraFactory();

export interface IPlanningOptions extends IUpdateOptions, Pick<IOptions, 'maxDocuments' | 'hostConcurrency'> {
  scope: Scope;
  notify(message: string): void;
}

/** Applies the operations of an update to copies of the documents. It writes nothing. */
export class Planner {
  /** One for each `INSERT` or `DELETE` so far. */
  public readonly steps: IStep[] = [];
  /** The documents that could not be searched for a triple to delete. */
  public readonly failures: IFailure[] = [];
  /** Reads the documents for the current operation. */
  private targets!: Targets;

  public constructor(
    private readonly copies: Copies,
    private readonly walks: Walks,
    private readonly options: IPlanningOptions,
  ) {}

  public apply(operation: UpdateOperation): Promise<void> {
    return operation.type === 'deleteinsert' ? this.changeTriples(operation) : this.changeGraph(operation);
  }

  private async changeGraph(operation: IGraphOperation): Promise<void> {
    this.targets = new Targets(this.copies, new Set(urlsOf([operation.source])), this.options);
    const copy = await this.targets.read(operation.source.value, false);
    applyToGraph(operation, copy, url => this.copies.get(url));
  }

  private async changeTriples(operation: TriplesOperation): Promise<void> {
    const { copies } = this;
    const { destination } = this.options;
    const named = new Set([
      ...urlsOf(templatesOf(operation).flatMap(({ subject, graph }) => [subject, graph])),
      ...(destination ? [documentUrl(destination)!] : []),
    ]);
    this.targets = new Targets(copies, named, this.options);
    const step: IStep = { operation, walks: [], deleted: [], inserted: [] };
    const prefix = `new${this.steps.push(step)}`;
    const solutions = operation.where ? await this.walks.solutionsOf(operation.where, step, named) : [undefined];
    const deleted = instantiate(operation.delete ?? [], solutions, prefix);
    step.inserted = instantiate(operation.insert ?? [], solutions, prefix, value => copies.spellingOf(value));
    await this.readHoldersOf(deleted.filter(isInDefaultGraph), step);
    const places = await this.placesOf(step.inserted);
    for (const quad of deleted) {
      if (await this.delete(quad)) {
        step.deleted.push(quad);
      }
    }
    step.inserted.forEach((quad, at) => this.insert(quad, places[at]));
  }

  /** Reads the documents that may hold triples which are to be deleted. */
  private async readHoldersOf(triples: readonly RDF.Quad[], step: IStep): Promise<void> {
    const subjects = urlsOf(triples.map(({ subject }) => subject));
    const hasWalked = step.walks.some(({ report }) => report.documents > 0);
    if (!hasWalked && !this.walks.hasSeeds) {
      await this.inTurns(subjects, url => this.targets.documentFor(url));
      // The document of an object may hold the triple too, but it is somebody else's, and need not be there.
      const objects = urlsOf(
        triples.flatMap(({ predicate, object }) => (predicate.value === RDF_TYPE ? [] : [object])),
      );
      await this.inTurns(
        objects,
        url => this.targets.isInBounds(url) && this.copies.read(url, !this.copies.hasPublic).catch(() => undefined),
      );
      return;
    }
    if (!hasWalked && triples.length > 0) {
      const patterns = triples.map(({ subject, predicate, object }) =>
        ALGEBRA.createPattern(subject, predicate, object),
      );
      await this.walks.solutionsOf(ALGEBRA.createUnion(patterns), step, this.targets.named);
    }
    await this.readSubjects(subjects, step);
  }

  /** Reads the documents of subjects that no walk has come to. The user is told of those that cannot be read. */
  private async readSubjects(urls: readonly string[], { walks }: IStep): Promise<void> {
    const { copies } = this;
    const { scope, maxDocuments, notify } = this.options;
    const cut = walks.find(({ report }) => !report.complete)?.report.ended;
    const failed = new Set(walks.flatMap(({ report }) => report.failures.map(({ url }) => url)));
    const skipped: string[] = [];
    let room = maxDocuments - copies.size;
    await this.inTurns(
      urls.filter(url => !copies.get(url) && !copies.missing.has(url) && !failed.has(url)),
      async url => {
        const bar = scope.barOf(url) ?? (cut ? `beyond --${cut}` : room-- <= 0 && 'beyond --max-documents');
        if (bar) {
          skipped.push(`${url} is ${bar}`);
          return;
        }
        try {
          await copies.read(url, this.targets.isTrusted(url), redirect => scope.check(redirect));
        } catch (error) {
          this.failures.push({ url, reason: messageOf(error), ...(statusOf(error) && { status: statusOf(error) }) });
          skipped.push(`${url} cannot be read (${messageOf(error)})`);
        }
      },
    );
    if (skipped.length > 0) {
      const more = skipped.length > 1 ? `; ${skipped.length - 1} more were left out too` : '';
      notify(`A triple to delete was not looked for in the document of its subject: ${skipped.sort()[0]}${more}.`);
    }
    // A file has no triples of its own, and its description is not among the links of a walk.
    await this.inTurns(urls, async url => {
      const file = copies.get(url);
      return file?.found === 'file' && this.targets.descriptionOf(file);
    });
  }

  /** The document for each new triple. */
  private async placesOf(quads: readonly RDF.Quad[]): Promise<Copy[]> {
    const { destination } = this.options;
    const iris = quads.map(
      ({ subject, graph }) => graph.value || (!destination && subject.termType === 'NamedNode' ? subject.value : ''),
    );
    const targets = new Map<string, Copy>();
    await this.inTurns([...new Set(iris.filter(Boolean))], async iri =>
      targets.set(iri, await this.targets.documentFor(iri)),
    );
    if (destination && iris.includes('')) {
      const copy = await this.targets.read(destination);
      const isContainer = copy.isContainer || (copy.found === 'forbidden' && copy.url.endsWith('/'));
      targets.set('', isContainer ? this.copies.newMemberOf(copy) : await this.targets.documentFor(destination));
    }
    return place(
      quads,
      iris.map(iri => targets.get(iri)),
      this.copies.homes,
    );
  }

  /** Removes a triple from the copies that hold it, and tells whether any did. */
  private async delete(quad: RDF.Quad): Promise<boolean> {
    const { copies } = this;
    const line = formatPattern(quad);
    const only = isInDefaultGraph(quad) ? undefined : await this.targets.documentFor(quad.graph.value);
    const stuckIn =
      copies.declarationsOf(line).find(({ graph }) => !only || graph.equals(quad.graph))?.url ??
      (only ? only.found === 'forbidden' && only.url : this.walks.readOnly.get(line));
    if (stuckIn) {
      throw new Error(
        `{ ${line} } cannot be deleted from ${stuckIn}. Only the default graph of a document that was read from the Web can change.`,
      );
    }
    const inGraph = only && [only.describes ?? only, only].filter(copy => copy.now.has(line));
    const holders = inGraph ?? copies.holdersOf(line);
    const writable = new Set<Copy>();
    for (const holder of holders) {
      const description = await this.targets.descriptionOf(holder);
      if (description && !description.now.has(line)) {
        throw new Error(`{ ${line} } cannot be deleted from ${holder.url}, since the server puts it there.`);
      }
      writable.add(description ?? holder);
    }
    writable.forEach(copy => copies.delete(line, copy));
    return holders.length > 0;
  }

  private insert(quad: RDF.Quad, copy: Copy): void {
    if (copy.fate === 'dropped') {
      const obstacle = obstacleToClearing(copy);
      if (obstacle) {
        throw new Error(`${copy.url} cannot be dropped and filled again in one update, since ${obstacle}.`);
      }
      copy.fate = 'created';
    }
    if (copy.found === 'nothing' && copy.isContainer) {
      throw new Error(`The new container ${copy.url} has no description yet. Add its triples in a second update.`);
    }
    this.copies.insert(quad, copy);
  }

  /** Calls `read` for each URL, with no more open at a time than one host may get. */
  private async inTurns(urls: readonly string[], read: (url: string) => unknown): Promise<void> {
    const queue = urls.values();
    const work = async (): Promise<void> => {
      for (const url of queue) {
        await read(url);
      }
    };
    await Promise.all(urls.slice(0, this.options.hostConcurrency).map(work));
  }
}

function isInDefaultGraph({ graph }: RDF.Quad): boolean {
  return graph.termType === 'DefaultGraph';
}

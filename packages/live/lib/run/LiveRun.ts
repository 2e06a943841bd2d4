import type { Buses } from '@mapless/actor-optimize-query-operation-traverse/internal';
import type { Provenance, Solutions } from '@mapless/evaluation';
import type { Scheduler } from '@mapless/evaluation/internal';
import { documentsOf } from '@mapless/evaluation/internal';
import type { IReport, IRunListeners } from '@mapless/model';
import type { IRevalidator, IRunContext, IRunSetup } from '@mapless/traversal/internal';
import { PutOffError } from '@mapless/traversal/internal';
import type { Copies } from '../copies/Copies';
import { Relevance } from '../copies/Relevance';
import { keyOfTerms } from '../rows';
import { isOrdered, steadySlice, withSteadySlices } from './limits';
import type { Reading } from './Reading';

/** What a run leaves for the next. */
export interface IRunMemory {
  /** The keys of the solutions that a LIMIT without an order has chosen. */
  chosen: readonly string[];
  /** The failures that the caller has heard of. */
  failures: ReadonlySet<string>;
}

/** Turns the setup of a query into that of one run over the copies, and notes what the live query has to know of it. */
export class LiveRun {
  public isOrdered = false;
  public relevance?: Relevance;
  public readonly memory = { chosen: [] as string[], failures: new Set<string>() };

  public constructor(
    private readonly copies: Copies,
    private readonly reading: Reading,
    private readonly earlier?: IRunMemory,
  ) {}

  public adapt<Row>(setup: IRunSetup<Row>, buses: Buses): IRunSetup<Row> {
    const { reading, earlier } = this;
    const { query, options } = setup;
    this.isOrdered = isOrdered(query.operation);
    const { operation, slice } = withSteadySlices(query.operation);
    // Such a walk reads the copies first, so that it ends with the same documents as the one before.
    const endsEarly =
      slice !== undefined || options.stopEarly || Math.min(options.maxDocuments, options.timeout) < Infinity;
    reading.attach(setup.agent);
    reading.putOff = earlier && endsEarly ? new Set() : undefined;

    const revalidatorFor = (run: IRunContext, scheduler: Scheduler): IRevalidator => {
      // Under `revalidate`, the listings say which responses in the HTTP cache will do for the first run.
      const first = earlier ? undefined : setup.revalidation?.revalidatorFor(run, scheduler);
      return {
        lookUp: (url, how) =>
          reading.putsOff(url) ? Promise.reject(new PutOffError()) : (first ?? run.agent).lookUp(url, how),
        onDocument: first?.onDocument?.bind(first),
        start: () => (this.relevance = relevanceOf(run, () => buses.rules(query))),
        guard: (solutions, slots, onLimit) =>
          this.noteRows(slice ? this.sliced(solutions, slice, { run, scheduler, slots, onLimit }) : solutions, run),
        stop: () => (reading.isOver = true),
        conclude: report => this.conclude(report),
      };
    };
    return {
      ...setup,
      query: { ...query, operation },
      revalidation: { needsProvenance: true, revalidatorFor },
      sourceTypes: async patterns =>
        new Map([...(await setup.sourceTypes(patterns))].map(([name, type]) => [name, reading.keeping(type)])),
      listeners: this.withoutRepeats(setup.listeners),
      // The hint about `focus` has been given, and a link order gains nothing where all links are followed.
      ...(earlier && { options: { ...options, quiet: true } }),
      ...(earlier && !endsEarly && { prioritize: async () => ({ rank: () => 0 }) }),
    };
  }

  private sliced(
    solutions: Solutions,
    slice: Parameters<typeof steadySlice>[1],
    {
      run,
      scheduler,
      slots,
      onLimit,
    }: { run: IRunContext; scheduler: Scheduler; slots: readonly number[]; onLimit: () => void },
  ): Solutions {
    const { dictionary, walk } = run;
    return steadySlice(solutions, slice, {
      earlier: this.earlier?.chosen ?? [],
      keyOf: ({ terms }) => keyOfTerms(slots.map(slot => dictionary.term(terms[slot]))),
      isPastCopies: () => {
        const isDrained = walk.queue.open + walk.queue.size === 0 && !walk.kind.isBehind && !walk.kind.isAsking;
        // A walk that is exhausted ends the dataset, which can bring further solutions.
        return !scheduler.isBusy && (this.reading.isPastCopies || isDrained) && !walk.isExhausted;
      },
      onChosen: (keys, isMet) => {
        this.memory.chosen = keys;
        return isMet && onLimit();
      },
    });
  }

  /** Marks the documents that the rows rest on. */
  private *noteRows(solutions: Solutions, { walk }: IRunContext): Solutions {
    const noted = new Set<Provenance>([undefined]);
    for (const solution of solutions) {
      const provenance = solution?.provenance;
      for (const id of noted.has(provenance) ? [] : documentsOf(provenance)) {
        const copy = noted.has(id) ? undefined : this.copies.documents.get(walk.links.all[id].url);
        noted.add(id);
        if (copy) {
          copy.inRowsOf = this.reading.number;
        }
      }
      yield solution;
    }
  }

  private conclude(report: IReport): [] {
    if (report.copies && this.earlier) {
      const fetched = [...this.reading.fetched].filter(url => this.copies.documents.get(url)?.content).length;
      report.copies = { fetched, confirmed: 0, unasked: report.documents - fetched };
    }
    return [];
  }

  /** Listeners that hear only of the links, documents and failures that are new. */
  private withoutRepeats<Row>(listeners: IRunListeners<Row>): IRunListeners<Row> {
    const { onLink, onDocument, onFailure } = listeners;
    const { earlier, reading, copies } = this;
    return {
      ...listeners,
      onLink: onLink && (event => (earlier && copies.documents.get(event.url)?.held) || onLink(event)),
      onDocument: onDocument && (event => (!earlier || reading.fetched.has(event.url)) && onDocument(event)),
      onFailure: failure => {
        const key = `${failure.url} ${failure.reason}`;
        this.memory.failures.add(key);
        return earlier?.failures.has(key) || onFailure?.(failure);
      },
    };
  }
}

function relevanceOf(run: IRunContext, newRules: () => ReturnType<Buses['rules']>): Relevance {
  const readsAll = run.walk.listeners.some(({ needs }) => needs);
  return new Relevance([...run.patterns, ...run.query.patterns], readsAll ? undefined : newRules);
}

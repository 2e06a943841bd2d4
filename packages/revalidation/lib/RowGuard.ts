import type { ISolution, Solutions } from '@mapless/evaluation';
import { documentsOf } from '@mapless/evaluation/internal';
import type { Scheduler } from '@mapless/evaluation/internal';
import type { ILookUp } from '@mapless/look-up/internal';
import { StatusError } from '@mapless/look-up/internal';
import type { IFailure, INotice, IReport, Reuse } from '@mapless/model';
import type { Outcome } from '@mapless/model/internal';
import type { IRevalidator, IRunContext, Link } from '@mapless/traversal/internal';
import { OutdatedError, PutOffError } from '@mapless/traversal/internal';
import { askEach } from './askEach';
import type { Copy } from './dates';
import { wayToAsk } from './dates';
import type { Evidence } from './Evidence';
import { unconfirmedNotice } from './notice';

/** About what a solution takes, apart from its terms. */
const SOLUTION_BYTES = 100;
/** Unlike a server's error, these statuses replace the kept copy. */
const GONE = [404, 410];
const NOT_KEPT = 504;

/** Answers a query once over the kept copies, and holds its rows back until their documents are confirmed. */
export class RowGuard implements IRevalidator {
  public bytes = 0;
  /** The copies that this walk has taken unasked, dead links and redirects too, with the time when each was last seen. */
  private readonly unconfirmed = new Map<string, number>();
  private readonly keptFailures = new Set<string>();
  /** The URLs without a copy, while those wait for the walk over the copies. That walk may meet the query's LIMIT. */
  private putOff?: Set<string>;
  private hasReleased = false;

  public constructor(
    private readonly evidence: Evidence,
    private readonly run: IRunContext,
    private readonly scheduler: Scheduler,
  ) {
    evidence.countAnswer();
    const { record, replay } = run.options;
    // A recording would take a link that is put off for one that has failed.
    if (run.query.operation.type === 'slice' && (record ?? replay) === undefined) {
      this.putOff = new Set();
    }
  }

  public lookUp(url: string, how: ILookUp): Promise<Outcome> {
    const reuse = (copy: Copy): Reuse => {
      if (this.evidence.isCurrent(url, copy)) {
        return 'always';
      }
      if (this.evidence.doubts(url)) {
        return wayToAsk(copy);
      }
      // This cannot wait for the end of the look-up, since the first piece of a large document can meet a LIMIT.
      this.unconfirmed.set(url, copy.seen);
      return 'always';
    };
    if (this.putOff?.has(url)) {
      this.putOff = undefined;
    }
    const { putOff } = this;
    if (!putOff) {
      return this.ask(url, { ...how, reuse });
    }
    return this.ask(url, { ...how, reuse, onlyIfKept: true }).catch(error => {
      if (error instanceof StatusError && error.status === NOT_KEPT) {
        putOff.add(url);
        throw new PutOffError();
      }
      throw error;
    });
  }

  /** A failure that was only kept must not fail the query. */
  public onFailure({ url }: IFailure): void {
    const { options, walk } = this.run;
    if (this.unconfirmed.has(url)) {
      this.keptFailures.add(url);
    }
    const isFatal = options.strict || (walk.documents === 0 && walk.isExhausted);
    if (isFatal && this.keptFailures.size > 0 && !this.hasReleased && !this.evidence.isLastAnswer) {
      this.keptFailures.forEach(failed => this.evidence.doubted.add(failed));
      throw new OutdatedError();
    }
  }

  public *guard(solutions: Solutions): Solutions {
    const held: ISolution[] = [];
    const restedOn = new Set<Link>();
    for (const solution of solutions) {
      if (solution) {
        held.push(solution);
        this.bytes += SOLUTION_BYTES + 8 * solution.terms.length;
        documentsOf(solution.provenance).forEach(id => restedOn.add(this.run.walk.links.all[id]));
        yield* this.scheduler.rest();
      } else {
        yield solution;
      }
    }
    const links = [...restedOn].filter(({ url }) => this.unconfirmed.has(url));
    // Under `compute`, the walk of a query that has met its LIMIT starts no further look-up.
    yield* this.scheduler.compute(askEach(links, this.run.options, link => this.confirm(link)));
    if (links.some(({ url }) => this.unconfirmed.has(url)) && !this.evidence.isLastAnswer) {
      throw new OutdatedError();
    }
    this.hasReleased = true;
    yield* held;
  }

  public conclude(report: IReport): INotice[] {
    // A document counts by what the whole query has done about it, and not this walk alone.
    report.copies = { fetched: 0, confirmed: 0, unasked: 0 };
    for (const { url, state } of this.run.walk.links.all) {
      if (state === 'fetched') {
        report.copies[this.unconfirmed.has(url) ? 'unasked' : (this.evidence.answered.get(url) ?? 'fetched')]++;
      }
    }
    return this.hasReleased && this.unconfirmed.size > 0 ? [unconfirmedNotice([...this.unconfirmed.values()])] : [];
  }

  /** Takes a link off the unconfirmed ones if its server vouches for the very copy that the walk has read. */
  private async confirm({ url, trusted }: Link): Promise<void> {
    let isSameCopy = false;
    const reuse = (copy: Copy): Reuse => {
      // Another query may have replaced the copy since.
      isSameCopy = copy.seen === this.unconfirmed.get(url);
      return wayToAsk(copy);
    };
    this.evidence.doubted.add(url);
    // After an error, the next walk asks again, and then waits, reports or fails as it does for any document.
    const outcome = await this.ask(url, { trusted, reuse, onPiece: () => [] }).catch(() => undefined);
    if (isSameCopy && outcome?.kept?.how === 'confirmed') {
      this.unconfirmed.delete(url);
    }
  }

  /** Looks up a URL, and tells the query if its server has answered. */
  private async ask(url: string, how: ILookUp): Promise<Outcome> {
    try {
      const outcome = await this.run.agent.lookUp(url, how);
      if (outcome.kept?.how !== 'unasked') {
        this.evidence.answered.set(url, outcome.kept ? 'confirmed' : 'fetched');
      }
      return outcome;
    } catch (error) {
      if (error instanceof StatusError && !error.kept && GONE.includes(error.status)) {
        this.evidence.answered.set(url, 'fetched');
      }
      throw error;
    }
  }
}

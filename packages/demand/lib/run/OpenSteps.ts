import type { Dataset, Table } from '@mapless/evaluation/internal';
import { Marks } from '@mapless/evaluation/internal';
import type * as RDF from '@rdfjs/types';
import type { Chart, IDemandColumn, IColumn, IEntry } from '../flow/Chart';
import type { Block, IBind, IStep } from '../query/atoms';
import { atomsIn } from '../query/atoms';
import type { IOutput, Network } from './Network';

/** The steps whose subject no other one leads to; or all, if they form a circle. */
export function firstOf(steps: IStep[]): IStep[] {
  const first = steps.filter(step => !steps.some(other => other !== step && other.object.equals(step.subject)));
  return first.length > 0 ? first : steps;
}

/**
 * The steps that get values only from `UNION`s whose other branches depend on those steps in turn. In
 * `{ <a> :p ?x } UNION { ?x :q ?y } { <b> :p ?x } UNION { ?x :r ?z }`, nothing leads to the solutions of both second branches.
 */
function circularSteps(chart: Chart): IStep[] {
  const doubtful = new Set(chart.steps);
  const settled = new Set<Block>();
  const isSettled = (branch: Block): boolean => {
    if (!settled.has(branch) && !atomsIn(branch).some(atom => atom.type === 'step' && doubtful.has(atom))) {
      settled.add(branch);
    }
    return settled.has(branch);
  };
  for (let before = Infinity; doubtful.size < before;) {
    before = doubtful.size;
    for (const step of doubtful) {
      if (chart.entriesOf(step).some(({ isWhole, skipped = [] }) => isWhole || skipped.every(isSettled))) {
        doubtful.delete(step);
      }
    }
  }
  return [...doubtful];
}

/** Tells which steps can have matches to which no demand has led. The chart knows some, and the run shows the rest. */
export class OpenSteps {
  /** The columns that the network has to report here. */
  public readonly outputs: IOutput[] = [];
  /** The columns that have had a value whose own document need not hold all the matches, and the kinds of those values. */
  private readonly unanswered = new Map<IDemandColumn, Set<RDF.Term['termType']>>();
  /** The values at which each path of length zero has started. */
  private readonly pathStarts = new Map<IColumn, number[]>();
  /** The subjects and objects of all triples. The table is kept only if there is such a path. */
  private readonly nodes?: Table;
  /** The matches of the pattern that an aggregate reads. */
  private readonly aggregated = new Map<IBind, Table>();

  public constructor(
    private readonly chart: Chart,
    dataset: Dataset,
  ) {
    for (const { emptyAt, binds = [] } of chart.steps.flatMap(step => chart.entriesOf(step))) {
      if (emptyAt) {
        const ids: number[] = [];
        this.pathStarts.set(emptyAt, ids);
        this.nodes ??= dataset.nodes('default');
        this.outputs.push({ ...emptyAt, take: id => ids.push(id) });
      }
      for (const bind of binds.filter(each => each.aggregated)) {
        this.aggregated.set(bind, dataset.matchesOf(bind.aggregated!, 'default'));
      }
    }
  }

  /** A demand has a value whose own document need not hold all the matches. */
  public addUnanswered(ask: IDemandColumn, { termType }: RDF.Term): void {
    this.unanswered.set(ask, (this.unanswered.get(ask) ?? new Set<RDF.Term['termType']>()).add(termType));
  }

  /** A step is open if no values enter it, or if some enter with a gap and no other entry has all values. */
  public all({ failed }: Network): IStep[] {
    const { chart } = this;
    const nodes = new Marks();
    for (let row = 0; this.nodes && row < this.nodes.size; row++) {
      nodes.add(this.nodes.cell(row, 0));
    }
    const hasFailed = (bind: IBind): boolean =>
      this.aggregated.get(bind)?.size === 0 || chart.resultsOf(bind).some(relation => failed.has(relation));
    const isOpen = ({ hasGap, asks, binds = [], emptyAt }: IEntry): boolean =>
      hasGap ||
      asks.some(ask => this.unanswered.has(ask)) ||
      binds.some(hasFailed) ||
      (emptyAt !== undefined && this.pathStarts.get(emptyAt)!.some(id => !nodes.has(id)));
    const open = chart.steps.filter(step => {
      const entries = chart.entriesOf(step);
      const isClosed = entries.some(entry => entry.isWhole && !isOpen(entry));
      return entries.length === 0 || (entries.some(isOpen) && !isClosed);
    });
    return open.length > 0 ? open : circularSteps(chart);
  }

  public gaps(network: Network): { lacksBacklinks: boolean; lacksOthers: boolean } {
    const steps = this.all(network);
    const asksForIri = (step: IStep): boolean =>
      this.chart.entriesOf(step).some(({ asks }) => asks.some(ask => this.unanswered.get(ask)?.has('NamedNode')));
    return { lacksBacklinks: steps.some(asksForIri), lacksOthers: !firstOf(steps).every(asksForIri) };
  }
}

import type { Dataset, Dictionary } from '@mapless/evaluation/lib/internal';
import { Marks, Table } from '@mapless/evaluation/lib/internal';
import type { IDocument, IPattern, IPatternDemand } from '@mapless/model';
import { formatPattern, matches, PatternIndex } from '@mapless/model';
import { isHttpIri } from '@mapless/model/lib/internal';
import type { Chart, IAsk, IChartLine, IColumn, IEntry } from '../flow/Chart';
import type { RelationOf } from '../flow/Relations';
import type { IBind, IStep } from '../query/atoms';
import { silently } from '../query/expressions';
import { Network } from './Network';

/** What a document adds if it is a seed: pairs of a seed table's number and a term's id. */
export type SeedRows = readonly number[];

interface ISeedPattern extends IPattern {
  readonly end: 'subject' | 'object';
  readonly number: number;
}

function textsOf(steps: readonly IStep[]): string[] {
  return [...new Set(steps.map(step => step.text))];
}

/** The steps whose subject no other one leads to; or all, if they form a circle. */
function firstOf(steps: IStep[]): IStep[] {
  const first = steps.filter(step => !steps.some(other => other !== step && other.object.equals(step.subject)));
  return first.length > 0 ? first : steps;
}

/** The demands of one run. They follow from the query's own tables, so it has to be made before the first document. */
export class Demands {
  /** Those that nobody has taken yet. */
  public readonly fresh: IPatternDemand[] = [];
  /** The same for the IRIs that come from the query or from an expression. */
  public readonly computed: string[] = [];
  public readonly network: Network;
  /** The patterns whose matches in the seeds give values. */
  public readonly starts: readonly IPattern[];
  private readonly seedTables: Table[] = [];
  private readonly seedPatterns: PatternIndex<ISeedPattern>;
  private readonly transitive = new Table(1, 'set');
  /** The asks that have had a value whose own document need not hold all the matches. */
  private readonly blind = new Set<IAsk>();
  /** Those of them for which that value was an IRI. */
  private readonly blindForIri = new Set<IAsk>();

  /** The values at which each path of length zero has started. */
  private readonly pathStarts = new Map<IColumn, number[]>();
  /** The subjects and objects of all triples. It is only kept for such paths. */
  private readonly nodes?: Table;
  /** The matches of the pattern that an aggregate reads. */
  private readonly aggregated = new Map<IBind, Table>();

  public constructor(
    private readonly chart: Chart,
    dataset: Dataset,
    private readonly dictionary: Dictionary,
    claim?: (bytes: number) => void,
  ) {
    const asked = new Map<string, Marks>();
    const outputs: (IColumn & { take: (id: number) => void })[] = chart.asks.map(ask => {
      const key = `${ask.end} ${formatPattern(ask.pattern)} ${JSON.stringify([ask.classes, ask.predicates])}`;
      const values = asked.get(key) ?? asked.set(key, new Marks()).get(key)!;
      return { ...ask, take: (id: number) => this.ask(ask, id, values) };
    });
    for (const { emptyAt, binds = [] } of chart.steps.flatMap(step => chart.entriesOf(step))) {
      if (emptyAt) {
        const ids: number[] = [];
        this.pathStarts.set(emptyAt, ids);
        this.nodes ??= dataset.nodes('default');
        outputs.push({ ...emptyAt, take: id => ids.push(id) });
      }
      binds.forEach(
        bind => bind.aggregated && this.aggregated.set(bind, dataset.matchesOf(bind.aggregated, 'default')),
      );
    }
    const patterns: ISeedPattern[] = [];
    const made = new Marks();
    this.network = new Network(outputs, dataset, dictionary, silently(claim), {
      tableOf: (relation: RelationOf<'seeds' | 'transitive'>) => {
        if (relation.type === 'transitive') {
          return this.transitive;
        }
        patterns.push({ ...relation.pattern, end: relation.end, number: this.seedTables.length });
        return this.seedTables[this.seedTables.push(new Table(1, 'set')) - 1];
      },
      onComputed: id => {
        const term = dictionary.term(id)!;
        if (term.termType === 'NamedNode' && made.add(id)) {
          this.computed.push(term.value);
        }
      },
    });
    this.starts = patterns;
    this.seedPatterns = new PatternIndex(patterns);
  }

  public explain(): IChartLine[] {
    return this.chart.lines(relation => this.network.computes(relation));
  }

  /** The patterns that can have matches to which no demand has led, as the query writes them. */
  public get openPatterns(): string[] {
    return textsOf(this.openSteps());
  }

  /** Those among them whose subject no other one leads to. The rest are mostly open because these are. */
  public get firstOpenPatterns(): string[] {
    return textsOf(firstOf(this.openSteps()));
  }

  /** Why patterns are open: they ask which documents mention an IRI, or they lack something that no index of IRIs has. */
  public get gaps(): { lacksBacklinks: boolean; lacksOthers: boolean } {
    const steps = this.openSteps();
    const asksForIri = (step: IStep): boolean =>
      this.chart.entriesOf(step).some(({ asks }) => asks.some(ask => this.blindForIri.has(ask)));
    return { lacksBacklinks: steps.some(asksForIri), lacksOthers: !firstOf(steps).every(asksForIri) };
  }

  public seedRowsOf({ quads }: IDocument): SeedRows {
    const rows: number[] = [];
    const last: number[] = [];
    for (const triple of this.seedTables.length > 0 ? quads : []) {
      for (const pattern of this.seedPatterns.candidates(triple)) {
        const id = matches(pattern, triple) && this.dictionary.intern(triple[pattern.end]);
        if (id && id !== last[pattern.number]) {
          rows.push(pattern.number, (last[pattern.number] = id));
        }
      }
    }
    return rows;
  }

  public addSeed(rows: SeedRows): void {
    for (let at = 0; at < rows.length; at += 2) {
      this.seedTables[rows[at]].add(rows, [at + 1]);
    }
  }

  public addTransitive(predicate: string): void {
    this.transitive.add([this.dictionary.iri(predicate)], [0]);
  }

  private openSteps(): IStep[] {
    const { chart, blind, network } = this;
    const nodes = new Marks();
    for (let row = 0; row < (this.nodes?.size ?? 0); row++) {
      nodes.add(this.nodes!.cell(row, 0));
    }
    const hasFailed = (bind: IBind): boolean =>
      this.aggregated.get(bind)?.size === 0 || chart.resultsOf(bind).some(relation => network.failed.has(relation));
    const isOpen = ({ hasGap, asks, binds = [], emptyAt }: IEntry): boolean =>
      hasGap ||
      asks.some(ask => blind.has(ask)) ||
      binds.some(hasFailed) ||
      (emptyAt !== undefined && this.pathStarts.get(emptyAt)!.some(id => !nodes.has(id)));
    return chart.steps.filter(step => {
      const entries = chart.entriesOf(step);
      const isClosed = entries.some(entry => entry.isWhole && !isOpen(entry));
      return entries.length === 0 || (entries.some(isOpen) && !isClosed);
    });
  }

  private ask(ask: IAsk, id: number, asked: Marks): void {
    const { pattern, end, classes, predicates } = ask;
    const value = this.dictionary.term(id)!;
    // All triples with a blank node are in its document, and a literal is the subject of none.
    if (value.termType === 'BlankNode' || (end === 'subject' && value.termType !== 'NamedNode')) {
      return;
    }
    if (end === 'object' || !isHttpIri(value.value)) {
      this.blind.add(ask);
      if (value.termType === 'NamedNode') {
        this.blindForIri.add(ask);
      }
    }
    if (asked.add(id)) {
      this.fresh.push({ pattern, end, value, classes, predicates });
    }
  }
}

import type { Dataset, Dictionary } from '@mapless/evaluation/internal';
import { Marks, Table } from '@mapless/evaluation/internal';
import type { IDocument, IPattern, IPatternDemand, SeedStart } from '@mapless/model';
import { formatPattern, isHttpIri, matches, PatternIndex } from '@mapless/model';
import type { Chart, IDemandColumn, IChartLine } from '../flow/Chart';
import type { RelationOf } from '../flow/Relations';
import type { IStep } from '../query/atoms';
import { withoutWarnings } from '../query/expressions';
import { Network } from './Network';
import { firstOf, OpenSteps } from './OpenSteps';

/** What a document adds if it is a seed: pairs of a seed table's number and a term's id. */
export type SeedRows = readonly number[];

interface ISeedPattern extends IPattern {
  readonly end: 'subject' | 'object';
  readonly number: number;
}

function textsOf(steps: readonly IStep[]): string[] {
  return [...new Set(steps.map(step => step.text))];
}

/** Is the same for the demands that differ only in their values. */
export function questionOf({ end, pattern, classes, predicates }: Omit<IPatternDemand, 'value'>): string {
  return `${end} ${formatPattern(pattern)} ${JSON.stringify([classes, predicates])}`;
}

/** The demands of one run. They follow from the query's own tables, so this has to be made before the first document. */
export class Demands {
  /** The demands that nobody has taken yet. */
  public readonly fresh: IPatternDemand[] = [];
  /** The IRIs from the query or from an expression that nobody has taken yet. */
  public readonly computed: string[] = [];
  public readonly network: Network;
  /** Whether there has been a demand for the backlinks of a resource on the Web, which its publisher may know. */
  public wantsWebBacklinks = false;
  /** The patterns whose matches in the seeds give values. */
  public readonly starts: readonly IPattern[];
  private readonly seedTables: Table[] = [];
  private readonly seedPatterns: PatternIndex<ISeedPattern>;
  private readonly transitive = new Table(1, 'set');
  private readonly openSteps: OpenSteps;
  /** The columns that have had a value to ask about. */
  private readonly used = new Set<IDemandColumn>();

  public constructor(
    private readonly chart: Chart,
    dataset: Dataset,
    private readonly dictionary: Dictionary,
    claim?: (bytes: number) => void,
  ) {
    this.openSteps = new OpenSteps(chart, dataset);
    const asked = new Map<string, Marks>();
    const outputs = chart.asks.map(ask => {
      const key = questionOf(ask);
      const values = asked.get(key) ?? asked.set(key, new Marks()).get(key)!;
      return { ...ask, take: (id: number) => this.ask(ask, id, values) };
    });
    const patterns: ISeedPattern[] = [];
    const made = new Marks();
    this.network = new Network([...outputs, ...this.openSteps.outputs], dataset, dictionary, withoutWarnings(claim), {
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

  public get seedStarts(): readonly SeedStart[] {
    return this.chart.seedStarts;
  }

  public explain(): IChartLine[] {
    return this.chart.lines(relation => this.network.computes(relation));
  }

  /** The patterns that can have matches to which no demand has led, as the query writes them. */
  public get openPatterns(): string[] {
    return textsOf(this.openSteps.all(this.network));
  }

  /** The open patterns whose subject no other open pattern leads to. The rest are mostly open because these are. */
  public get firstOpenPatterns(): string[] {
    return textsOf(firstOf(this.openSteps.all(this.network)));
  }

  /** Why patterns are open: they ask for the backlinks of an IRI, which a cache can know, or for something else. */
  public get gaps(): { lacksBacklinks: boolean; lacksOthers: boolean } {
    return this.openSteps.gaps(this.network);
  }

  /** The patterns that have raised demands with one of these questions, as the query writes them. */
  public patternsAsking(questions: ReadonlySet<string>): string[] {
    const isAmong = (ask: IDemandColumn): boolean => this.used.has(ask) && questions.has(questionOf(ask));
    return textsOf(this.chart.steps.filter(step => this.chart.entriesOf(step).some(({ asks }) => asks.some(isAmong))));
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

  private ask(ask: IDemandColumn, id: number, asked: Marks): void {
    const { pattern, end, isGraph, classes, predicates } = ask;
    const value = this.dictionary.term(id)!;
    // All triples with a blank node are in its document, and a literal is the subject of none.
    if (value.termType === 'BlankNode' || (end === 'subject' && value.termType !== 'NamedNode')) {
      return;
    }
    if (end === 'object' || !isHttpIri(value.value)) {
      this.openSteps.addUnanswered(ask, value);
    }
    this.used.add(ask);
    if (asked.add(id)) {
      this.wantsWebBacklinks ||= end === 'object' && value.termType === 'NamedNode' && isHttpIri(value.value);
      this.fresh.push({ pattern, end, isGraph, value, classes, predicates });
    }
  }
}

import type { IDocument, IPattern, IQuery } from '@mapless/model';
import { documentUrl, formatPattern, matches, PatternIndex, variablesOf } from '@mapless/model';
import { zip } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'rdf-data-factory';
import type { Provenance } from '../solutions';
import { STRETCH, UNBOUND } from '../solutions';
import type { Dictionary } from './Dictionary';
import type { IClock } from './Table';
import { Table } from './Table';

const DF = new DataFactory();
const ANY_TRIPLE: IPattern = { subject: DF.variable('s'), predicate: DF.variable('p'), object: DF.variable('o') };

/** The default graph; or the named graphs, whose name is then the last column. */
export type GraphKind = 'default' | 'named';

/** The operator of one triple pattern: it turns the matching triples into rows of its table. */
interface IPatternOperator extends IPattern {
  readonly graphs: GraphKind;
  readonly table: Table;
  take(triple: RDF.Quad, graph: number, provenance: Provenance): void;
}

/**
 * The query-local dataset. It keeps what the query's patterns need and nothing else, so every table must be asked
 * for before the first document is added.
 */
export class Dataset {
  public readonly clock: IClock = { now: 0 };
  /** No document will be added. */
  public ended = false;
  private readonly operators = new Map<string, IPatternOperator>();
  private index?: PatternIndex<IPatternOperator>;
  private graphNames?: Table;
  /** The names that the query has for documents, by their URLs. */
  private readonly spellings = new Map<string, number>();
  private readonly from?: Record<GraphKind, Set<number>>;

  /**
   * @param traced Whether rows remember the document that they came from.
   * @param check Called now and then while a long document is added.
   */
  public constructor(
    private readonly dictionary: Dictionary,
    dataset: IQuery['dataset'],
    public readonly traced: boolean,
    private readonly check?: () => void,
  ) {
    const ids = (graphs: RDF.Term[]): Set<number> => new Set(graphs.map(graph => this.graphNamed(graph)));
    this.from = dataset && { default: ids(dataset.default), named: ids(dataset.named) };
  }

  /** The triples that the tables take. */
  public get patterns(): IPattern[] {
    return [...this.operators.values()];
  }

  public get bytes(): number {
    return [...this.operators.values()].reduce((sum, { table }) => sum + table.bytes, 0);
  }

  /** Whether the query reads any data. */
  public get needed(): boolean {
    return this.operators.size > 0 || this.graphNames !== undefined;
  }

  /** The solutions of a pattern, with a column for each of `variablesOf(pattern)`. */
  public matchesOf(pattern: IPattern, graphs: GraphKind): Table {
    const variables = variablesOf(pattern);
    const row = [...variables.map(() => UNBOUND), ...(graphs === 'named' ? [UNBOUND] : [])];
    const columns = [...row.keys()];
    const table = new Table(row.length, 'set');
    let consistent: boolean;
    const bind = (variable: string, term: RDF.Term): void => {
      const column = variables.indexOf(variable);
      const id = this.dictionary.intern(term);
      consistent &&= row[column] === UNBOUND || row[column] === id;
      row[column] = id;
    };
    // Patterns that differ only in the names of their variables share a table.
    const shape: number[] = [];
    zip(pattern, pattern, variable => shape.push(variables.indexOf(variable)));
    return this.register(
      `${formatPattern(anonymous(pattern))} ${shape}`,
      pattern,
      graphs,
      table,
      (triple, graph, from) => {
        row.fill(UNBOUND).fill(graph, variables.length);
        consistent = true;
        zip(pattern, triple, bind);
        if (consistent) {
          table.add(row, columns, from);
        }
      },
    );
  }

  /** Every subject and object, which a path of length zero ranges over. */
  public nodes(graphs: GraphKind): Table {
    const columns = graphs === 'named' ? [0, 1] : [0];
    const table = new Table(columns.length, 'set');
    return this.register('nodes', ANY_TRIPLE, graphs, table, ({ subject, object }, graph, from) => {
      table.add([this.dictionary.intern(subject), graph], columns, from);
      table.add([this.dictionary.intern(object), graph], columns, from);
    });
  }

  /** The id of a graph that the query names. A document's graph takes that name if its URL is the same but for spelling. */
  public graphNamed(name: RDF.Term): number {
    const id = this.dictionary.intern(name);
    const url = name.termType === 'NamedNode' && !name.value.includes('#') ? documentUrl(name.value) : undefined;
    return url === undefined ? id : (this.spellings.get(url) ?? this.spellings.set(url, id).get(url)!);
  }

  /** The names of the named graphs. */
  public graphs(): Table {
    return (this.graphNames ??= new Table(1, 'set'));
  }

  /** Pushes each triple of a document to the operators of the patterns that it matches. */
  public add(document: IDocument): void {
    this.index ??= new PatternIndex([...this.operators.values()]);
    this.clock.now++;
    const provenance = this.traced ? document.id : undefined;
    const needsGraphs = this.graphNames !== undefined || this.from !== undefined;
    const own =
      needsGraphs && document.named
        ? this.declare(this.spellings.get(document.url) ?? this.dictionary.iri(document.url), provenance)
        : UNBOUND;
    document.graphs?.forEach(name => this.declare(this.dictionary.intern(name), provenance));
    let count = 0;
    for (const quad of document.quads) {
      if (++count % STRETCH === 0) {
        this.check?.();
      }
      const declared = needsGraphs && quad.graph.termType !== 'DefaultGraph';
      const graph = declared ? this.declare(this.dictionary.intern(quad.graph), provenance) : own;
      const isOnlyNamed = declared && document.graphs !== undefined && !this.from;
      for (const operator of this.index.candidates(quad)) {
        if (
          (isOnlyNamed ? operator.graphs === 'named' : this.isIn(operator.graphs, graph)) &&
          matches(operator, quad)
        ) {
          operator.take(quad, graph, provenance);
        }
      }
    }
  }

  /** Adds a triple that follows from others. It is in the default graph, and in no named one. */
  public addEntailed(triple: RDF.Quad, provenance: Provenance): void {
    this.index ??= new PatternIndex([...this.operators.values()]);
    this.clock.now++;
    for (const operator of this.index.candidates(triple)) {
      if (operator.graphs === 'default' && matches(operator, triple)) {
        operator.take(triple, UNBOUND, provenance);
      }
    }
  }

  public end(): void {
    this.ended = true;
    this.clock.now++;
    for (const { table } of this.operators.values()) {
      table.complete = true;
    }
    this.graphs().complete = true;
  }

  private isIn(graphs: GraphKind, graph: number): boolean {
    return this.from ? this.from[graphs].has(graph) : graphs === 'default' || graph !== UNBOUND;
  }

  private declare(graph: number, provenance: Provenance): number {
    if (this.isIn('named', graph)) {
      this.graphNames?.add([graph], [0], provenance);
    }
    return graph;
  }

  private register(
    shape: string,
    { subject, predicate, object, except }: IPattern,
    graphs: GraphKind,
    table: Table,
    take: IPatternOperator['take'],
  ): Table {
    const key = `${graphs} ${shape}`;
    if (!this.operators.has(key)) {
      if (this.ended) {
        throw new Error('A table was asked for after the last document');
      }
      this.operators.set(key, { subject, predicate, object, except, graphs, table, take });
    }
    return this.operators.get(key)!.table;
  }
}

function anonymous({ subject, predicate, object, except }: IPattern): IPattern {
  const blank = (term: RDF.Term): RDF.Term => (term.termType === 'Variable' ? ANY_TRIPLE.subject : term);
  return { subject: blank(subject), predicate: blank(predicate), object: blank(object), except };
}

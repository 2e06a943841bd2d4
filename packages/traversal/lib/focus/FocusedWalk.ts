import { Focus } from '@mapless/demand/internal';
import { tripleByTriple } from '@mapless/hypermedia';
import type {
  Follow,
  IAnswerer,
  IDocument,
  IPage,
  IPattern,
  IPiecewise,
  INotice,
  IReport,
  ISource,
  Keeps,
} from '@mapless/model';
import { finalLink, matches, optionError, PatternIndex, RDF_TYPE } from '@mapless/model';
import { zip } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';
import { anyOf, EagerWalk, KEEPS_ALL } from '../kinds/EagerWalk';
import type { IRunContext } from '../run/setup';
import type { Link } from '../walk/Link';
import { wantedMoreRows } from '../walk/listener';
import { Asking } from './Asking';
import { Backlinks } from './Backlinks';
import { Credits } from './Credits';
import { noticeOfOpenPatterns } from './notice';
import { SourceAnswerer } from './SourceAnswerer';
import { answerersOf, traceDemands } from './traceDemands';

/** About a second of work on the chart. */
const LIMITS = { columns: 5e6 };
/** How many stretches of work may go into the first demands, before the run has started. */
const FIRST_STRETCHES = 500;

/**
 * The walk under the option `focus`: a link is queued once a document mentions it and the query has a demand for it.
 * The link rules act through their answerers alone.
 */
export class FocusedWalk extends EagerWalk {
  private readonly focus: Focus<Link>;
  private readonly asking: Asking;
  private readonly backlinks?: Backlinks;
  private readonly credits = new Credits();
  /** Finds the IRIs that the query's variables take in a document. */
  private readonly values: IPiecewise;
  /** The sources that are asked about patterns, by the links that showed them. */
  private readonly servers = new Map<Link, ISource>();
  /** Their answerers, by URL. */
  private readonly sourceAnswerers = new Map<string, SourceAnswerer>();
  /** The ids of the documents that have no triple. */
  private readonly empty = new Set<number>();
  /** The given seeds, until it is known whether one of them is a document. */
  private unsettled: readonly Link[] = [];
  private hasPublicDocument = false;

  public constructor(run: IRunContext) {
    super(run, new Map());
    const demands = traceDemands(run, LIMITS);
    if (!demands) {
      throw optionError('focus', 'cannot trace the values of a query with so many patterns.');
    }
    const { walk } = run;
    const answerers = answerersOf(run);
    if (run.options.cacheSeeds) {
      answerers.set('cache', (this.backlinks = new Backlinks(run.cache!)));
    }
    const screens = [...answerers].filter(([, answerer]) => answerer.screen);
    this.asking = new Asking(run, this.credits);
    this.focus = new Focus<Link>(
      demands,
      answerers,
      {
        linkOf: iri => walk.links.to(iri),
        want: (link, rule, from) => (from ? walk.reach(link, rule, from) : walk.want(link, rule)),
        screen: screens.length > 0 ? this.asking.screenOf(screens) : undefined,
        onComputed: iri => {
          const link = walk.links.to(iri);
          // A public document may have given the text that the IRI is made of.
          return link && walk.approach(link, 1, !this.hasPublicDocument);
        },
      },
      run.rules.size > 0,
    );
    answerers.forEach(
      (answerer, rule) => answerer.ask && this.focus.join(rule, this.asking.standInFor(rule, answerer)),
    );
    const patterns = new PatternIndex(run.dataset.patterns);
    this.values = tripleByTriple(
      (document, follow) => followValues(document, patterns, follow),
      triple => patterns.matchesAny(triple),
    );
  }

  public override get isBehind(): boolean {
    return this.focus.isBehind;
  }

  public override get isAsking(): boolean {
    return this.asking.isBusy;
  }

  /** A join that makes its own look-ups does not go back to earlier rows, so it starts when demands have ended. */
  public override get holdsOperators(): boolean {
    return this.run.joiner.looksUp === true && !this.walk.idle;
  }

  public get bytes(): number {
    return this.focus.demands.network.bytes;
  }

  public override work(): void {
    this.focus.work();
  }

  /** The IRIs that are in demand before any document has arrived. */
  public override firstIris(): string[] {
    const { network, fresh } = this.focus.demands;
    for (let count = 0; count < FIRST_STRETCHES && network.isBehind; count++) {
      network.work();
    }
    return [...new Set(fresh.filter(({ value }) => value.termType === 'NamedNode').map(({ value }) => value.value))];
  }

  public explainDemands(): { step: string; rule: string }[] {
    return this.focus.demands.explain();
  }

  public override start(seeds: readonly Link[]): void {
    const { query, rules, notify } = this.run;
    const areGiven = this.run.seeds.length > 0;
    super.start(seeds);
    seeds.forEach(seed => this.focus.addSeed(seed, areGiven || Boolean(query.dataset)));
    this.asking.start(seeds);
    this.unsettled = areGiven ? seeds : [];
    for (const [name, { answerer, onDemand }] of rules) {
      if (!answerer && onDemand === undefined) {
        notify(`The link rule ${name} answers no demands, so --focus does not use it.`, {
          kind: 'rule-unused',
          rule: name,
        });
      }
    }
  }

  public override add(link: Link, rule: string, list?: Link): void {
    super.add(link, rule, list);
    if (rule === 'seed') {
      this.focus.addSeed(link, list !== undefined);
    }
  }

  /** A source gives nothing unasked. It joins the answerers. */
  public override pagesOf(source: ISource, link: Link): IPage[] {
    const { sources } = this.run;
    // An answerer may bring a server that a seed without a type has shown already. It is asked each question once.
    const answerer = this.sourceAnswerers.get(link.url) ?? new SourceAnswerer(source, link.url, sources, this.credits);
    this.sourceAnswerers.set(link.url, answerer);
    sources.after(link, () =>
      this.focus.join('sources', sources.mirrors.has(link) ? this.asMirror(answerer) : answerer),
    );
    this.servers.set(link, source);
    return [];
  }

  public override takePiece(link: Link, piece: IDocument, keepsAll: boolean): Keeps {
    const answering = [...this.run.rules.values()].filter(rule => rule.answerer);
    this.run.dataset.add(piece);
    return keepsAll || answering.some(rule => !rule.extractFromPiece)
      ? KEEPS_ALL
      : anyOf([
          this.values.extractFromPiece(piece, this.mentionsBy(link)),
          ...answering.map(rule => rule.extractFromPiece!(piece, () => undefined)),
        ]);
  }

  public onPiece(link: Link, piece: IDocument): void {
    this.focus.onPiece(link, piece);
  }

  public override onDocument(link: Link, document: IDocument): void {
    super.onDocument(link, document);
    if (document.quads.length === 0 && !link.inPieces) {
      this.empty.add(link.id);
    }
    this.focus.onDocument(link, document);
  }

  public override followEntailed(entailed: IDocument): void {
    this.extract(this.walk.links.all[entailed.id], entailed);
  }

  public onTransitive(predicate: string): void {
    this.focus.demands.addTransitive(predicate);
  }

  public onEnd(link: Link): void {
    if (link.state !== 'fetched') {
      this.focus.onEnd(link);
    }
    if (this.unsettled.length > 0 && link.depth === 0) {
      this.startAtServers();
    }
  }

  public conclude(report: IReport): INotice[] {
    const { demands } = this.focus;
    // `FROM` names all the graphs that count. A document is read whole, but a server is asked only about demands.
    report.openPatterns = this.run.query.dataset && this.servers.size === 0 ? [] : demands.openPatterns;
    Object.assign(report, this.backlinks && { cache: this.backlinks.report });
    const answered = this.credits.report(demands);
    Object.assign(report, answered.length > 0 && { answered });
    return report.openPatterns.length > 0 && wantedMoreRows(report)
      ? [noticeOfOpenPatterns(this.run, demands, report)]
      : [];
  }

  /** Follows nothing, and tells the walk who mentions each value. */
  protected override extract(link: Link, document: IDocument): void {
    this.values.extract(document, this.mentionsBy(link));
  }

  /** A mirror would give the triples of a subject's document once more, and those with blank nodes would count twice. */
  private asMirror(source: SourceAnswerer): IAnswerer {
    return {
      answer: (demand, read) =>
        demand.end === 'object'
          ? source.answer(demand)
          : read(demand.value.value, { then: id => (id === undefined || this.empty.has(id)) && source.answer(demand) }),
    };
  }

  private mentionsBy(from: Link): Follow {
    this.hasPublicDocument ||= !from.private;
    return (iri, triple) => {
      const link = this.walk.links.to(iri);
      if (link && link !== from) {
        this.walk.mention(link, from, triple);
      }
    };
  }

  /** With no document to start in, values start at the query's literals, or failing those at its classes. */
  private startAtServers(): void {
    const ends = this.unsettled.map(seed => finalLink(seed));
    if (ends.some(link => link.state !== 'failed' && !this.walk.awaits(link) && !this.servers.has(link))) {
      this.unsettled = [];
    } else if (!ends.some(link => this.walk.awaits(link))) {
      this.unsettled = [];
      const { starts } = this.focus.demands;
      const literals = starts.filter(({ object }) => object.termType === 'Literal');
      const classes = starts.filter(
        ({ predicate, object }) => predicate.value === RDF_TYPE && object.termType === 'NamedNode',
      );
      for (const pattern of literals.length > 0 ? literals : classes) {
        for (const link of new Set(ends)) {
          const page = this.servers.get(link)?.about({ pattern, end: 'object' }, [pattern.object]);
          void (page && this.run.sources.add(page, 'seed'));
        }
      }
    }
  }
}

/** Follows the IRIs that the variables of the patterns take in a document, each once for each triple. */
function followValues(document: IDocument, patterns: PatternIndex<IPattern>, follow: Follow): void {
  const iris = new Set<string>();
  const add = (_: string, term: RDF.Term): void => {
    if (term.termType === 'NamedNode') {
      iris.add(term.value);
    } else if (term.termType === 'Quad') {
      [term.subject, term.predicate, term.object].forEach(part => add('', part));
    }
  };
  for (const triple of document.quads) {
    for (const pattern of patterns.candidates(triple)) {
      if (matches(pattern, triple)) {
        zip(pattern, triple, add);
      }
    }
    if (iris.size > 0) {
      iris.forEach(iri => follow(iri, triple));
      iris.clear();
    }
  }
}

import type { Demands } from '@mapless/demand/lib/internal';
import { Focus } from '@mapless/demand/lib/internal';
import { tripleByTriple } from '@mapless/hypermedia';
import type { Follow, IAnswerer, IDocument, ILinkExtractor, IPattern, IReport } from '@mapless/model';
import { matches, optionError, PatternIndex } from '@mapless/model';
import { zip } from '@mapless/model/lib/internal';
import type * as RDF from '@rdfjs/types';
import type { Link } from '../walk/Link';
import type { Walk } from '../walk/Walk';
import type { Backlinks } from './Backlinks';
import type { IDemandSetup } from './traceDemands';
import { answerersOf, traceDemands, followsValues } from './traceDemands';

/** About a second of work on the chart. */
const LIMITS = { columns: 5e6 };
/** How many stretches of work may go into the first demands, before the run has started. */
const FIRST_STRETCHES = 500;
const NAMED_PATTERNS = 3;

/** The walk under the option `focus`: a link is queued once a document mentions it and the query has a demand for it. */
export class FocusedWalk {
  public readonly focus: Focus<Link>;
  /** Stands in for the link rules. It follows nothing, and tells the walk who mentions each value. */
  public readonly mentions: ILinkExtractor;
  private readonly demands: Demands;
  private hasPublicDocument = false;

  public constructor(
    private readonly setup: IDemandSetup,
    private readonly walk: Walk,
    sources: IAnswerer,
    backlinks?: Backlinks,
  ) {
    const demands = traceDemands(setup, LIMITS);
    if (!demands) {
      throw optionError('focus', 'cannot trace the values of a query with so many patterns.');
    }
    this.demands = demands;
    const { links } = walk;
    this.focus = new Focus<Link>(
      demands,
      new Map([...answerersOf(setup), ['sources', sources], ...(backlinks ? [['cache', backlinks] as const] : [])]),
      {
        linkOf: iri => links.to(iri),
        want: (link, rule, from) => (from ? walk.reach(link, rule, from) : walk.want(link, rule)),
        screen: backlinks && ((member, read) => backlinks.screen(member.url, read)),
        onComputed: iri => {
          const link = links.to(iri);
          // A public document may have given the text that the IRI is made of.
          return link && walk.approach(link, 1, !this.hasPublicDocument);
        },
      },
      setup.rules.size > 0,
    );
    const patterns = new PatternIndex(setup.dataset.patterns);
    const values = tripleByTriple(
      (document, mention) => followValues(document, patterns, mention),
      triple => patterns.matchesAny(triple),
    );
    const answering = [...setup.rules.values()].filter(rule => rule.answerer);
    this.mentions = {
      onDemand: true,
      extract: document => values.extract(document, this.mentionsBy(document)),
      extractFromPiece: piece => {
        const all = [
          values.extractFromPiece(piece, this.mentionsBy(piece)),
          ...answering.map(rule => rule.extractFromPiece?.(piece, () => undefined) ?? (() => true)),
        ];
        return triple => all.some(keeps => keeps(triple));
      },
    };
  }

  /** The IRIs that are in demand before any document has arrived. */
  public firstIris(): string[] {
    const { network, fresh } = this.demands;
    for (let count = 0; count < FIRST_STRETCHES && network.isBehind; count++) {
      network.work();
    }
    return [...new Set(fresh.filter(({ value }) => value.termType === 'NamedNode').map(({ value }) => value.value))];
  }

  /** `FROM` names all the graphs that count. */
  public get openPatterns(): string[] {
    return this.setup.query.dataset ? [] : this.demands.openPatterns;
  }

  /** The warnings about link rules that have no part in this walk. */
  public get warnings(): string[] {
    return [...this.setup.rules]
      .filter(([, { answerer, onDemand }]) => !answerer && onDemand === undefined)
      .map(([name]) => `The link rule ${name} answers no demands, so --focus does not use it.`);
  }

  /** Says that rows may be missing, and what can find them. There has to be an open pattern. */
  public notice(cache: IReport['cache']): string {
    const named = this.demands.firstOpenPatterns.slice(0, NAMED_PATTERNS).map(pattern => `{ ${pattern} }`);
    const more = this.openPatterns.length - named.length;
    const patterns = `${named.join(', ')}${more > 0 ? ` and ${more} more` : ''}`;
    const { lacksBacklinks, lacksOthers } = this.demands.gaps;
    const since = cache?.oldest ? `, or that have changed since ${cache.oldest}` : '';
    const where = cache && !lacksOthers ? `that the cache has not seen${since}` : 'that no demand leads to';
    const { options } = this.setup;
    const useCache = cache
      ? 'run mapless cache fill'
      : `add ${options.cache ? '' : '--cache WHERE '}--cache-seeds after a mapless cache fill`;
    const remedies = [
      // The cache is asked about IRIs only, so it finds no literal and no pattern without values.
      lacksBacklinks && useCache,
      lacksOthers && 'give those documents or an endpoint as seeds',
      // With `cacheSeeds` that walk would take less from the cache than this one, since it has a cap.
      followsValues(this.setup) && !cache && 'run without --focus',
    ].filter(Boolean);
    return `Rows may be missing: ${patterns} can have matches in documents ${where}. To find them, ${remedies.join(', or ')}.`;
  }

  private mentionsBy(document: IDocument): Follow {
    const { walk } = this;
    const from = walk.links.all[document.id];
    this.hasPublicDocument ||= !from.private;
    return (iri, triple) => {
      const link = walk.links.to(iri);
      if (link && link !== from) {
        walk.mention(link, from, triple);
      }
    };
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

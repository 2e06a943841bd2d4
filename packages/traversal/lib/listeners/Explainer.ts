import type { Ending, IDocument, IFailure, IFinding, IReport } from '@mapless/model';
import { documentUrl, finalLink, formatPattern } from '@mapless/model';
import { counted } from '@mapless/model/internal';
import { Blame, Observations, Sampler } from '@mapless/why/internal';
import type * as RDF from '@rdfjs/types';
import type { IRunContext } from '../run/setup';
import type { IFeeder, Link } from '../walk/Link';
import { MAX_BARRED } from '../walk/Links';
import type { IWalkListener } from '../walk/listener';
import type { Walk } from '../walk/Walk';

/** How long parts of the query may be evaluated again: unasked, and with the option `why`. */
const BUDGET_MS = [250, 3000];
/** A walk has exploded when this many links wait, or when a bound ends it with that many. */
const EXPLODED = 2000;
const LEFT_OVER = 20;
const WHOLE: Ending[] = ['exhausted', 'proved', 'limit'];
const CUT: Ending[] = ['max-documents', 'max-depth', 'timeout'];

/** Predicates that are links, with the rules that follow them, and the words for them. */
const RULES: [predicate: string, rules: string[], words: string][] = [
  ['http://www.w3.org/2000/01/rdf-schema#seeAlso', ['see-also'], 'rdfs:seeAlso'],
  ['http://www.w3.org/ns/ldp#contains', ['containers', 'solid'], 'the members of a container'],
  ['http://www.w3.org/ns/pim/space#storage', ['solid'], 'a Solid storage'],
  ['http://www.w3.org/ns/hydra/core#next', ['paging'], 'further pages'],
  ['https://w3id.org/tree#node', ['paging'], 'further pages'],
];

/** Keeps the facts by which a run tells why it has no rows, or so many links. */
export class Explainer implements IWalkListener {
  private readonly walk: Walk;
  private readonly observations: Observations;
  private hasExploded = false;
  private hasDescribedBy = false;
  /** Set once the answer is known not to be empty. */
  public hasRows = false;

  public constructor(private readonly run: IRunContext) {
    this.walk = run.walk;
    this.observations = new Observations(run.query.patterns, run.options.why === true);
  }

  public onPiece(link: Link, piece: IDocument): void {
    this.onDocument(link, piece);
  }

  public onDocument(_: Link, { quads, headers }: IDocument): void {
    if (!this.hasRows || this.run.options.why) {
      this.observations.see(quads);
      this.hasDescribedBy ||= headers.link?.includes('describedby') === true;
    }
    if (!this.hasExploded && this.walk.queue.size >= EXPLODED) {
      this.hasExploded = true;
      this.feeding().forEach(({ message }) => this.run.notify(`${this.walk.queue.size} links are waiting. ${message}`));
    }
  }

  public conclude(report: IReport): string[] {
    Object.assign(report, this.findings(report));
    return [];
  }

  private findings({ ended, failures }: IReport): Pick<IReport, 'why'> {
    const { query, options, dataset, dictionary } = this.run;
    const isLarge = this.hasExploded || (!WHOLE.includes(ended) && this.walk.queue.size >= LEFT_OVER);
    if (![...WHOLE, ...CUT].includes(ended) || query.written || (this.hasRows && !options.why)) {
      return isLarge ? { why: this.feeding() } : {};
    }
    const sampler = new Sampler(dataset, dictionary, BUDGET_MS[Number(options.why === true)]);
    const blame = new Blame(sampler, this.observations, term => this.fateOf(term, failures));
    const isMissed = !this.hasRows && this.run.joiner.looksUp && sampler.sample(query.operation)?.length;
    const missed: IFinding = {
      about: 'join',
      message: `The documents hold rows that --join ${options.join} has missed. Try --join symmetric-hash.`,
    };
    const parts = isMissed ? [missed] : this.hasRows ? blame.within(query.operation) : blame.of(query.operation);
    const links = this.unfollowed(ended, failures).map((message): IFinding => ({ about: 'links', message }));
    return { why: [...parts, ...links, ...(isLarge || options.why ? this.feeding() : [])] };
  }

  private unfollowed(ended: Ending, failures: readonly IFailure[]): string[] {
    const { walk, observations } = this;
    const { rules, options } = this.run;
    const some = (urls: string[], why: string, isMore = false): string[] =>
      urls.length === 0
        ? []
        : [
            `Not followed: ${counted(urls.length, 'link')}${isMore ? ' or more' : ''} ${why}, such as ${urls.reduce((one, other) => (one < other ? one : other))}`,
          ];
    const urlsOf = (links: Iterable<Link>): string[] => [...links].map(link => link.url);
    const waiting = walk.links.all.filter(({ state }) => state === 'queued' || state === 'open');
    const lacking = RULES.filter(
      ([predicate, names]) => observations.predicates.has(predicate) && !names.some(name => rules.has(name)),
    );
    const more = [
      ...lacking.map(([, [rule], words]) => [rule, words]),
      ...(this.hasDescribedBy && !rules.has('headers') ? [['headers', 'descriptions in Link headers']] : []),
    ];
    const followsValues = [...rules.values()].some(rule => rule.onDemand) || (options.focus && rules.size > 0);
    return [
      ...[...walk.links.barred].flatMap(([bar, urls]) => some([...urls], bar, urls.size === MAX_BARRED)),
      ...some(urlsOf(walk.tooDeep), 'beyond --max-depth'),
      ...some(urlsOf(CUT.includes(ended) ? waiting : []), `still waiting at --${ended}`),
      ...some(
        urlsOf(options.focus ? walk.links.all.filter(link => link.state === 'found' && link.rule === '') : []),
        'for which --focus had no demand',
      ),
      ...(followsValues || rules.has('all')
        ? []
        : ['No rule follows the values of matching triples. Try --follow +match.']),
      ...(more.length > 0 && !rules.has('all')
        ? [
            `No rule follows the links to ${more.map(([, words]) => words).join(' or ')}. Try --follow ${more.map(([rule]) => `+${rule}`).join(',')}.`,
          ]
        : []),
      ...(failures.length > 0
        ? [
            `${counted(failures.length, 'document')} failed, and may hold what is missing. The first is ${failures[0].url}: ${failures[0].reason}`,
          ]
        : []),
    ];
  }

  private fateOf(term: RDF.Term, failures: readonly IFailure[]): string | undefined {
    const { links } = this.walk;
    const url = term.termType === 'NamedNode' ? documentUrl(term.value) : undefined;
    const link = url === undefined ? undefined : links.find(url);
    const last = link && finalLink(link);
    if (url === undefined || (last?.state === 'fetched' && last === link)) {
      return undefined;
    }
    const what =
      last?.state === 'fetched'
        ? `redirects to ${last.url}`
        : last?.state === 'failed'
          ? `failed: ${failures.find(each => each.url === last.url)?.reason}`
          : `was not read${!link && links.scope.barOf(url) ? `, as it is ${links.scope.barOf(url)}` : ''}`;
    return `The document of <${term.value}> ${what}.`;
  }

  private feeding(): IFinding[] {
    const { feeders } = this.walk;
    const [first] = feeders.ranked;
    return first?.count >= LEFT_OVER
      ? [
          {
            about: 'walk',
            message: `${first.count} of the ${counted(feeders.total, 'link')} came from ${this.wordsFor(first)}`,
          },
        ]
      : [];
  }

  private wordsFor({ kind, name }: IFeeder): string {
    const { query, options } = this.run;
    if (kind === 'container') {
      return `the container ${name}${this.walk.links.find(name)?.depth === 0 ? '' : `. To leave it out, add --exclude ${name}`}`;
    }
    const fitting = query.patterns.filter(
      ({ predicate }) => predicate.termType === 'Variable' || predicate.value === name,
    );
    const pattern =
      fitting.find(({ subject, object }) => subject.termType === 'Variable' && object.termType === 'Variable') ??
      fitting[0];
    const source =
      kind === 'rule' ? `the rule ${name}` : pattern ? `the pattern { ${formatPattern(pattern)} }` : `<${name}>`;
    return `${source}. To narrow the walk, add ${options.focus ? '' : '--focus, '}--within or --exclude.`;
  }
}

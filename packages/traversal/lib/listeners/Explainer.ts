import type { Ending, IDocument, IFailure, IFinding, INotice, IReport } from '@mapless/model';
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
      this.feeding().forEach(({ message, facts }) =>
        this.run.notify(`${this.walk.queue.size} links are waiting. ${message}`, facts),
      );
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
      facts: { kind: 'join-missed', join: options.join },
    };
    const parts = isMissed ? [missed] : this.hasRows ? blame.within(query.operation) : blame.of(query.operation);
    const links = this.unfollowed(ended, failures).map((notice): IFinding => ({ about: 'links', ...notice }));
    return { why: [...parts, ...links, ...(isLarge || options.why ? this.feeding() : [])] };
  }

  private unfollowed(ended: Ending, failures: readonly IFailure[]): INotice[] {
    const { walk, observations } = this;
    const { rules, options } = this.run;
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
      ...[...walk.links.barred].flatMap(([bar, urls]) => notFollowed([...urls], bar, urls.size === MAX_BARRED)),
      ...notFollowed(urlsOf(walk.tooDeep), 'beyond --max-depth'),
      ...notFollowed(urlsOf(CUT.includes(ended) ? waiting : []), `still waiting at --${ended}`),
      ...notFollowed(
        urlsOf(options.focus ? walk.links.all.filter(link => link.state === 'found' && link.rule === '') : []),
        'for which --focus had no demand',
      ),
      ...(followsValues || rules.has('all') ? [] : [rulesLacking('the values of matching triples', ['match'])]),
      ...(more.length > 0 && !rules.has('all')
        ? [
            rulesLacking(
              `the links to ${more.map(([, words]) => words).join(' or ')}`,
              more.map(([rule]) => rule),
            ),
          ]
        : []),
      ...failures.slice(0, 1).map(({ url, reason }): INotice => ({
        message: `${counted(failures.length, 'document')} failed, and may hold what is missing. The first is ${url}: ${reason}`,
        facts: { kind: 'documents-failed', count: failures.length, example: url, reason },
      })),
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
    if (!first || first.count < LEFT_OVER) {
      return [];
    }
    const { count, kind, name } = first;
    const { total } = feeders;
    const source = this.wordsFor(first);
    const helpsToFocus = kind !== 'container' && !this.run.options.focus;
    const exclude = this.walk.links.find(name)?.depth === 0 ? '' : `. To leave it out, add --exclude ${name}`;
    const narrow = `. To narrow the walk, add ${helpsToFocus ? '--focus, ' : ''}--within or --exclude.`;
    return [
      {
        about: 'walk',
        message: `${count} of the ${counted(total, 'link')} came from ${source}${kind === 'container' ? exclude : narrow}`,
        facts: { kind: 'links-fed', count, total, source, helpsToFocus },
      },
    ];
  }

  private wordsFor({ kind, name }: IFeeder): string {
    if (kind === 'container' || kind === 'rule') {
      return `the ${kind} ${name}`;
    }
    const fitting = this.run.query.patterns.filter(
      ({ predicate }) => predicate.termType === 'Variable' || predicate.value === name,
    );
    const pattern =
      fitting.find(({ subject, object }) => subject.termType === 'Variable' && object.termType === 'Variable') ??
      fitting[0];
    return pattern ? `the pattern { ${formatPattern(pattern)} }` : `<${name}>`;
  }
}

/** @param why Names the flag that kept the links back. */
function notFollowed(urls: string[], why: string, isMore = false): INotice[] {
  if (urls.length === 0) {
    return [];
  }
  const count = urls.length;
  const example = urls.reduce((one, other) => (one < other ? one : other));
  const flag = /--([\w-]+)/u.exec(why)![1];
  return [
    {
      message: `Not followed: ${counted(count, 'link')}${isMore ? ' or more' : ''} ${why}, such as ${example}`,
      facts: { kind: 'not-followed', flag, count, isMore, example },
    },
  ];
}

function rulesLacking(links: string, rules: string[]): INotice {
  return {
    message: `No rule follows ${links}. Try --follow ${rules.map(rule => `+${rule}`).join(',')}.`,
    facts: { kind: 'rules-lacking', links, rules },
  };
}

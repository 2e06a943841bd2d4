import type { IPage, IPageContent, IPattern, ISource, Question } from '@mapless/model';
import { constantOf, spellTerm } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { Clusters, depthOf, surroundingsQuery } from './clusters';
import type { Endpoint, IRows } from './Endpoint';
import { batchOf, isTooLarge } from './Endpoint';
import { isTyped, Spellings } from './Spellings';
import { isSendable, isString } from './syntax';

const PLACES = ['subject', 'predicate', 'object'] as const;
/** Blank nodes are followed this many steps deep, in one request after another, until none is left open. */
const DEPTHS = [1, 2, 4, 8];

/** A triple pattern as it is sent. */
interface IBranch {
  /** The `VALUES` clauses before it. */
  values: string;
  /** For each place: the name of its variable, or its constant. */
  terms: (string | RDF.Term)[];
  /**
   * What the object is matched with, if that has a typed literal. Virtuoso finds `1.0` and `true` with `1`, and would
   * answer with `1`. So the object in `terms` is then a further variable, which brings the terms that are stored.
   */
  matched?: string | RDF.Term;
}

/** A SPARQL endpoint as a source. It is asked with `SELECT`, since Virtuoso cuts a `CONSTRUCT` without saying so. */
export class EndpointSource implements ISource {
  public readonly batch: number;
  private readonly clusters = new Clusters();
  private readonly spellings: Spellings;

  /** @param patterns All the patterns of the query. */
  public constructor(
    private readonly endpoint: Endpoint,
    private readonly patterns: readonly IPattern[],
  ) {
    this.batch = batchOf(endpoint.agent);
    this.spellings = new Spellings(endpoint, patterns);
  }

  /** The patterns go in one query, so that a blank node is the same in all of them. */
  public matches(patterns: readonly IPattern[]): IPage[] {
    return [
      this.page(async () => {
        const branches = await Promise.all(patterns.filter(canMatch).map((pattern, at) => this.branch(pattern, at)));
        return this.contentOf(await this.select(branches), branches);
      }),
    ];
  }

  public about(question: Question, given: readonly RDF.Term[]): IPage {
    const values = given.filter(isSendable);
    return this.page(async () => {
      const halves = (): IPageContent => ({
        quads: [],
        further: [0, 1].map(half =>
          this.about(
            question,
            values.filter((_, at) => at % 2 === half),
          ),
        ),
      });
      try {
        const content =
          values.length > 0 && canMatch(question.pattern) ? await this.ask(question, values) : { quads: [] };
        return content ?? halves();
      } catch (error) {
        if (values.length > 1 && isTooLarge(error)) {
          return halves();
        }
        throw error;
      }
    });
  }

  /** Gives nothing if the answer was cut, and fewer values may do better. */
  private async ask(question: Question, values: readonly RDF.Term[]): Promise<IPageContent | undefined> {
    const branch = await this.branch(question.pattern, 0, { [question.end]: values });
    const answer = await this.select([branch]);
    if (answer.cut && values.length > 1) {
      return undefined;
    }
    const content = await this.contentOf(answer, [branch]);
    const { end, pattern } = question;
    const far = end === 'subject' ? 'object' : 'subject';
    const isOpen = (triple: RDF.Quad): boolean => triple[far].termType === 'BlankNode';
    if (!content.quads.some(isOpen)) {
      return content;
    }
    // No later request can name a blank node, so all that the query can want to know of it has to come now.
    const whole: IBranch = { values: '', terms: ['s', 'p', 'o'] };
    const isStart = (triple: RDF.Quad): boolean =>
      isOpen(triple) &&
      values.some(value => value.equals(triple[end])) &&
      (constantOf(pattern.predicate)?.equals(triple.predicate) ?? true);
    const first = (name: string): string => textOf({ ...branch, terms: branch.terms.with(PLACES.indexOf(far), name) });
    for (const depth of DEPTHS) {
      const more = await this.endpoint.select(surroundingsQuery(first, depth, this.patterns));
      if (more.cut && values.length > 1) {
        return undefined;
      }
      const { quads, problem } = await this.contentOf(more, [whole]);
      const isWhole =
        depthOf(
          quads,
          quads.filter(isStart).map(triple => triple[far]),
        ) < depth;
      if (isWhole || problem || depth === DEPTHS.at(-1)) {
        content.quads = [...content.quads.filter(triple => !isOpen(triple)), ...this.clusters.newAmong(quads)];
        content.problem ??=
          problem ?? (isWhole ? undefined : `Its blank nodes go more than ${depth} deep, and the rest is left out`);
        break;
      }
    }
    return content;
  }

  private async branch(
    pattern: IPattern,
    number: number,
    given: Partial<Record<(typeof PLACES)[number], readonly RDF.Term[]>> = {},
  ): Promise<IBranch> {
    const isGround = PLACES.every(place => constantOf(pattern[place]));
    const clauses: string[] = [];
    const terms: IBranch['terms'] = [];
    for (const place of PLACES) {
      const name = `${place[0]}${number}`;
      const constant = constantOf(pattern[place]);
      // A branch without a variable would leave no trace in its rows.
      const isListed = constant && (isString(constant) || (isGround && place === 'subject'));
      const values = given[place] ?? (isListed ? [constant] : undefined);
      clauses.push(values ? `${await this.endpoint.values(name, values)} ` : '');
      terms.push(values || !constant ? name : constant);
    }
    const values = clauses.join('');
    return (given.object ?? [pattern.object]).some(isTyped)
      ? { values, terms: terms.with(2, `stored${number}`), matched: terms[2] }
      : { values, terms };
  }

  private select(branches: readonly IBranch[]): Promise<IRows> {
    const variables = branches.flatMap(({ terms }) => terms.filter(term => typeof term === 'string').map(termText));
    return this.endpoint.select(
      `SELECT DISTINCT ${variables.join(' ') || '*'} WHERE { ${branches.map(branch => `{ ${textOf(branch)} }`).join(' UNION ')} }`,
    );
  }

  private async contentOf(
    { rows, cut, problem, private: isPrivate }: IRows,
    branches: readonly IBranch[],
  ): Promise<IPageContent> {
    const factory = this.endpoint.agent.terms();
    const triples = rows.flatMap(row =>
      branches
        .map(({ terms }) => terms.map(term => (typeof term === 'string' ? row[term] : term)))
        .filter(terms => !terms.includes(undefined)),
    ) as [RDF.Quad_Subject, RDF.Quad_Predicate, RDF.Quad_Object][];
    const objects = await this.spellings.respell(triples.map(triple => triple[2]));
    const quads = triples.map(([subject, predicate], at) =>
      factory.quad(subject, predicate, objects[at] as RDF.Quad_Object),
    );
    return { quads, headers: {}, private: isPrivate, problem: cut ?? problem };
  }

  private page(load: IPage['load']): IPage {
    return { url: this.endpoint.url, load };
  }
}

function termText(term: string | RDF.Term): string {
  return typeof term === 'string' ? `?${term}` : spellTerm(term);
}

function textOf({ values, terms, matched }: IBranch): string {
  const [subject, predicate, object] = terms.map(termText);
  const objects = matched ? `${termText(matched)}, ${object} FILTER(!isBlank(${object}))` : object;
  return `${values}${subject} ${predicate} ${objects}`;
}

function canMatch({ subject, predicate, object }: IPattern): boolean {
  return (
    subject.termType !== 'Literal' && [subject, predicate, object].every(term => !constantOf(term) || isSendable(term))
  );
}

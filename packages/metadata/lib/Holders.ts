import type { IHolder, IMetadata, IPatternDemand, ISummary } from '@mapless/model';
import { fingerprintOf, RDF_TYPE } from '@mapless/model';
import { parseSummary, summaryKey, summaryPrefix, upgraded } from './entries';
import { PostingIndex } from './PostingIndex';
import { blankPrefixOf, hasOwnSubjects, prefixesOf } from './records';
import type { IMetadataStore } from './store';
import { pagesOf } from './store';

const BATCH = 1000;
const CONTAINS = 'http://www.w3.org/ns/ldp#contains';

interface IQuestion {
  prefixes: string[];
  isUseful(summary: ISummary): boolean;
}

/**
 * Whether the subjects of a document's backlinks can have the classes and predicates that the query asks of them.
 * A summary can rule that out only for the document's own resources and blank nodes, since it describes those.
 */
function canMeet(summary: ISummary, { pattern, classes, predicates }: IPatternDemand, isBlank: boolean): boolean {
  if (!isBlank && !hasOwnSubjects(summary, pattern.predicate.value)) {
    return true;
  }
  return (
    classes.every(list => list.some(iri => summary.classes.has(iri))) &&
    [...predicates.subject, ...(isBlank ? predicates.object : [])].every(iri => summary.predicates.has(iri))
  );
}

/** Finds the documents that held a triple for a demand. The cache keeps no literal, so a demand for one finds none. */
export class Holders {
  private readonly asked = new Set<string>();
  private readonly named = new Set<string>();
  private scanned?: Promise<PostingIndex>;

  public constructor(
    private readonly store: IMetadataStore,
    private readonly partitions: readonly string[],
    private readonly narrower: IMetadata['narrower'],
    private readonly prunes: boolean,
  ) {}

  public async of(demands: readonly IPatternDemand[]): Promise<IHolder[]> {
    const questions = new Map<string, IQuestion>();
    for (const demand of demands.filter(({ value }) => value.termType === 'NamedNode')) {
      const { pattern, end, classes, predicates } = demand;
      const conditions =
        this.prunes && end === 'object' ? JSON.stringify([pattern.predicate.value, classes, predicates]) : '';
      for (const isBlank of end === 'object' ? [false, true] : [false]) {
        const key = conditions && `${isBlank} ${conditions}`;
        const question = questions.get(key) ?? {
          prefixes: [],
          isUseful: summary => !conditions || canMeet(summary, demand, isBlank),
        };
        questions.set(key, question);
        for (const prefix of this.prefixesFor(demand, isBlank)) {
          if (!this.asked.has(prefix + key)) {
            this.asked.add(prefix + key);
            question.prefixes.push(...this.partitions.map(partition => `${partition}/${prefix}`));
          }
        }
      }
    }
    return (await Promise.all([...questions.values()].map(question => this.answer(question)))).flat();
  }

  /** An empty container has no `ldp:contains`, but in Solid its URL ends in a slash. */
  public leavesAmong(urls: readonly string[]): Promise<IHolder[]> {
    const keys = urls.filter(url => !url.endsWith('/')).map(url => summaryKey(this.partitions[0], fingerprintOf(url)));
    return inBatches(keys, async some =>
      (await this.store.get(some))
        .flatMap(value => (value === undefined ? [] : parseSummary(value)))
        .filter(
          ({ redirect, predicates }) => redirect === undefined && predicates.size > 0 && !predicates.has(CONTAINS),
        ),
    );
  }

  private async answer({ prefixes, isUseful }: IQuestion): Promise<IHolder[]> {
    const { store, named } = this;
    const found = await inBatches(
      prefixes,
      async some => store.find?.(some) ?? (await (this.scanned ??= this.scan())).find(some),
    );
    const keys = [...new Set(found)].filter(key => !named.has(key));
    return inBatches(keys, async some =>
      (await store.get(some)).flatMap((value, at) => {
        const summary = value === undefined ? undefined : parseSummary(value);
        return summary && isUseful(summary) && named.add(some[at]) ? { url: summary.url, seen: summary.seen } : [];
      }),
    );
  }

  private prefixesFor({ pattern: { predicate }, end, value }: IPatternDemand, isBlank: boolean): string[] {
    const iris = predicate.value === RDF_TYPE && end === 'object' ? this.narrower(value.value) : [value.value];
    const predicates = predicate.termType === 'NamedNode' ? [...this.narrower(predicate.value)] : [undefined];
    return [...iris].flatMap(iri =>
      predicates.flatMap(each => (isBlank ? blankPrefixOf(iri, each) : prefixesOf(end, iri, each))),
    );
  }

  private async scan(): Promise<PostingIndex> {
    const postings = new PostingIndex();
    for (const partition of this.partitions) {
      for await (const entries of pagesOf(this.store, summaryPrefix(partition))) {
        entries.forEach(entry => postings.add([entry[0], upgraded(entry)]));
      }
    }
    return postings;
  }
}

async function inBatches<T>(items: readonly string[], work: (some: string[]) => Promise<T[]>): Promise<T[]> {
  const results: T[][] = [];
  for (let start = 0; start < items.length; start += BATCH) {
    results.push(await work(items.slice(start, start + BATCH)));
  }
  return results.flat();
}

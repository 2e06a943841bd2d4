import { folderWeb, type IServedWeb, type IWeb, serveWeb } from '@mapless/web';
import { Parser } from '@traqula/parser-sparql-1-2';
import type { Query } from '@traqula/rules-sparql-1-2';
import { Store as N3Store } from 'n3';
import { type Quad, Store } from 'oxigraph';
import { type Answer, evaluate, storeOf } from '../reference';
import { differences, type IComparison } from './compare';
import { graphUrls, type IOutline, standardDataset } from './datasets';
import { withEndpoints } from './endpoints';
import type { Context, Engine } from './Engine';
import type { IEvaluationTest, ISyntaxTest, Test } from './manifests';
import { expectedAnswer, formatOf } from './results';
import { BASE, type Suite } from './Suite';

/** The seed of a test without data. With no seed at all, Mapless would take seeds from the query. */
const EMPTY = `${BASE}empty`;
const TIMEOUT_MS = 20_000;
const parser = new Parser();

/** How the engine gets its data: as seeds over HTTP, or as an RDF/JS store that holds the standard dataset. */
export type Delivery = 'seeds' | 'store';

export class Runner {
  private readonly web: IWeb;

  public constructor(
    private readonly suite: Suite,
    private readonly engine: Engine,
    private readonly delivery: Delivery,
  ) {
    const files = folderWeb(suite.folder, { base: BASE });
    this.web = { lookUp: request => (request.url === EMPTY ? { body: '' } : files.lookUp(request)) };
  }

  /** Lines that say why the test fails; none when it passes. */
  public async run(test: Test): Promise<string[]> {
    const web = test.kind === 'evaluation' ? withEndpoints(this.web, this.suite, test.services) : this.web;
    const server = await serveWeb(web);
    try {
      return await guarded(test.kind === 'syntax' ? this.parse(test, server) : this.evaluate(test, server));
    } catch (error) {
      return String(error).split('\n').slice(0, 6);
    } finally {
      await server.close();
    }
  }

  private async parse(test: ISyntaxTest, server: IServedWeb): Promise<string[]> {
    const context = { ...this.access(server), sources: [EMPTY], baseIRI: test.query };
    const parsing = this.engine.parse(this.suite.text(test.query), context);
    return test.isValid
      ? parsing.then(() => [])
      : parsing.then(
          () => ['This invalid query was accepted'],
          () => [],
        );
  }

  private async evaluate(test: IEvaluationTest, server: IServedWeb): Promise<string[]> {
    const text = this.suite.text(test.query);
    const query = outline(text, test.query);
    const sources = this.delivery === 'seeds' ? seedsOf(test) : [new N3Store(standardDataset(this.suite, test, query))];
    const context = { ...this.access(server), sources, baseIRI: test.query };
    const actual = await this.engine.answer(text, context, formatOf(test.result));

    const expected = expectedAnswer(this.suite, test.result);
    const comparison = { asSet: test.isLax, order: orderOf(query, expected) };
    const problems = differences(expected, actual, comparison);
    return problems.length === 0 ? [] : [...problems, ...this.secondOpinion(test, query, actual, comparison)];
  }

  /** Either way, every request goes to the test's server, whatever host it names. */
  private access({ proxy }: IServedWeb): Context {
    return this.delivery === 'seeds'
      ? { proxy, follow: ['none'] }
      : { fetch: (url: string | URL, init?: RequestInit) => fetch(proxy + url, { ...init, redirect: 'error' }) };
  }

  /** Asks Oxigraph whether a failure is the engine's, or follows from the dataset that a traversal defines. */
  private secondOpinion(test: IEvaluationTest, query: IOutline, actual: Answer, comparison: IComparison): string[] {
    if (test.services.size > 0) {
      return [];
    }
    const over = (store: Store): Answer => evaluate(this.suite.text(test.query), store, test.query);
    const agree = (left: Answer, right: Answer): boolean => differences(left, right, comparison).length === 0;
    try {
      const standard = over(new Store(standardDataset(this.suite, test, query) as Quad[]));
      const documents = [...new Set([...seedsOf(test), ...graphUrls(test, query)])].map(url =>
        url === EMPTY ? { url, quads: [] } : this.suite.document(url),
      );
      const traversed = this.delivery === 'seeds' ? over(storeOf(documents)) : standard;
      if (agree(standard, traversed)) {
        return agree(standard, actual) ? ['Oxigraph gives the same answer as the engine'] : [];
      }
      const rest = differences(traversed, actual, comparison);
      return rest.length === 0
        ? ['DATASET: it differs by the default-graph rule, and Oxigraph over that dataset agrees with the engine']
        : ['The dataset differs by the default-graph rule, but Oxigraph over it disagrees with the engine:', ...rest];
    } catch (error) {
      return [`Oxigraph has no second opinion: ${String(error)}`];
    }
  }
}

/** Parses a query for its dataset and its order. */
function outline(text: string, baseIRI: string): IOutline {
  const { context, datasets, solutionModifiers } = parser.parse(text, { baseIRI }) as Query;
  const prefixes = new Map(
    context.flatMap(entry => (entry.subType === 'prefix' ? [[entry.key, entry.value.value]] : [])),
  );
  const iris = datasets.clauses.map(({ value: iri }) => ('prefix' in iri ? prefixes.get(iri.prefix) : '') + iri.value);
  const keys = (solutionModifiers.order?.orderDefs ?? []).map(key => ('descending' in key ? key.expression : key));
  return {
    graphs: iris.map(iri => new URL(iri, baseIRI).href),
    order: keys.map(key => (key.subType === 'variable' ? key.value : '')),
  };
}

function seedsOf({ data, graphData }: IEvaluationTest): string[] {
  return data.length + graphData.length > 0 ? [...new Set([...data, ...graphData])] : [EMPTY];
}

function orderOf({ order: names }: IOutline, expected: Answer): IComparison['order'] {
  return names.every(name => expected.some(row => name in row)) ? names : 'rows';
}

/** Turns a hang, or an error that the engine throws outside its promises, into the failure of one test. */
function guarded<T>(work: Promise<T>): Promise<T> {
  const { promise, fail } = failure();
  const timer = setTimeout(() => fail(new Error(`No answer in ${TIMEOUT_MS} ms`)), TIMEOUT_MS);
  process.on('uncaughtException', fail);
  return Promise.race([work, promise]).finally(() => {
    clearTimeout(timer);
    process.off('uncaughtException', fail);
  });
}

function failure(): { promise: Promise<never>; fail: (error: Error) => void } {
  let fail!: (error: Error) => void;
  const promise = new Promise<never>((_resolve, reject) => (fail = reject));
  return { promise, fail };
}

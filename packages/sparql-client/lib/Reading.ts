import type { IDocumentTerms, IPage, IPageContent } from '@mapless/model';
import { messageOf } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { batchesOf, smallerThan } from './batches';
import { Branch } from './Branch';
import { Cursor } from './Cursor';
import type { Endpoint, IRows } from './Endpoint';
import { isRefusal, isTimeout } from './Endpoint';
import type { ISelection } from './needs';
import type { Spellings } from './Spellings';

const DISORDER = 'Its rows change their order from page to page, so some may be missing';

/** What all readings at one endpoint share. */
export interface IReadingSetup {
  readonly endpoint: Endpoint;
  readonly spellings: Spellings;
  readonly firstPage: number;
  /** The page that brings the triples with blank nodes. Left out, those are read here. */
  readonly pageOfBlankNodes?: (selections: readonly ISelection[]) => IPage;
}

/** One page of the matches of some selections. */
interface IRequest {
  readonly selections: readonly ISelection[];
  readonly cursor: Cursor;
  /** No other request has been made or planned. */
  readonly isAlone?: boolean;
  /** The server is told to leave out the matches with blank nodes. */
  readonly isGround?: boolean;
}

/**
 * Reads the matches of some selections: in one answer if they fit, and otherwise each selection in pages. A triple that
 * comes twice does no harm unless it has a blank node, since each answer labels those anew. So of an answer that is not
 * whole, those triples are dropped, and one further request brings all of them.
 */
export class Reading {
  private readonly endpoint: Endpoint;
  /** Makes the blank nodes of a server that keeps their labels from answer to answer. Those need no request of their own. */
  private readonly lasting: IDocumentTerms;
  private hasAskedForBlankNodes = false;

  public constructor(
    private readonly selections: readonly ISelection[],
    private readonly setup: IReadingSetup,
  ) {
    this.endpoint = setup.endpoint;
    this.lasting = this.endpoint.agent.terms();
  }

  public get firstPage(): IPage {
    const { selections } = this;
    const batches = selections.flatMap(batchesOf);
    const cursor = new Cursor(this.setup.firstPage);
    return batches.length > selections.length
      ? this.pageOf(batches.map(batch => ({ selections: [batch], cursor: cursor.restarted() })))
      : this.pageOf([{ selections: batches, cursor, isAlone: true }]);
  }

  /** The page for the first request. The others follow when that has been answered, or has failed for good. */
  private pageOf([request, ...later]: readonly IRequest[]): IPage {
    const load = async (): Promise<IPageContent> => {
      let content: IPageContent;
      try {
        content = await this.read(request, later);
      } catch (error) {
        if (later.length === 0) {
          throw error;
        }
        content = { quads: [], problem: messageOf(error) };
      }
      return { ...content, further: [...(content.further ?? []), ...later.map(each => this.pageOf([each]))] };
    };
    return { url: this.endpoint.url, load };
  }

  /** @param later Takes the rest, if the request is too much for the server and only a part is read now. */
  private async read(request: IRequest, later: IRequest[]): Promise<IPageContent> {
    const { selections, cursor, isGround } = request;
    if (selections.length === 0) {
      return { quads: [] };
    }
    const branches = await branchesOf(selections, this.endpoint);
    const where = unionOf(branches.map(branch => (isGround ? branch.textWith(false) : branch.text())));
    let answer: IRows | undefined;
    let failure: unknown;
    try {
      answer = await this.endpoint.select(cursor.query(variablesOf(branches), where), this.lasting);
    } catch (error) {
      failure = error;
    }
    // What a server has found by its time limit need not be the start of the answer.
    const isWhole = answer && (!answer.cut || answer.isCapped);
    const smaller = isWhole ? undefined : await this.inPlaceOf(request, failure);
    if (smaller) {
      later.push(...smaller.slice(1));
      return this.read(smaller[0], later);
    }
    return answer ? this.take(request, branches, answer) : this.withoutGraphs(request, failure);
  }

  /** A server without named graphs may refuse `GRAPH`, which must not cost the matches in its default graph. */
  private async withoutGraphs({ selections, isAlone }: IRequest, failure: unknown): Promise<IPageContent> {
    const rest = selections.filter(({ isNamed }) => !isNamed);
    if (!isAlone || !isRefusal(failure) || rest.length === 0 || rest.length === selections.length) {
      throw failure;
    }
    const content = await new Reading(rest, this.setup).firstPage.load();
    const refused = { url: this.endpoint.url, load: () => Promise.reject(failure as Error) };
    return { ...content, further: [...(content.further ?? []), refused] };
  }

  /**
   * Requests that together give the same, and that the server may be able to answer.
   * @param failure Left out if the server has cut its answer.
   */
  private async inPlaceOf(request: IRequest, failure?: unknown): Promise<IRequest[] | undefined> {
    const { selections, cursor } = request;
    const { endpoint } = this;
    if (failure !== undefined && !(await endpoint.mayAnswerLess(failure))) {
      return undefined;
    }
    const smaller = smallerThan(selections);
    if (smaller) {
      return smaller.map(selection => ({ selections: [selection], cursor: cursor.restarted() }));
    }
    if ((failure === undefined || isTimeout(failure)) && cursor.shorten()) {
      return [request];
    }
    endpoint.noteHopeless();
    return undefined;
  }

  private async take(request: IRequest, branches: readonly Branch[], answer: IRows): Promise<IPageContent> {
    const { pageOfBlankNodes, spellings } = this.setup;
    const content = await contentOf(answer, branches, this.endpoint, spellings);
    const isAll = request.cursor.isAtStart && !request.cursor.hasMoreAfter(answer);
    const next = isAll || (answer.cut && !answer.isCapped) ? [] : this.after(request, answer);
    const further = (next ?? []).map(each => this.pageOf([each]));
    const keepsBlankNodes = !pageOfBlankNodes && ((request.isAlone && isAll) || !answer.hasOwnLabels);
    const quads = keepsBlankNodes ? content.quads : content.quads.filter(quad => !hasBlankEnd(quad));
    if (quads.length < content.quads.length && !this.hasAskedForBlankNodes) {
      this.hasAskedForBlankNodes = true;
      further.push(
        pageOfBlankNodes?.(this.selections) ?? { url: this.endpoint.url, load: () => this.readBlankNodes() },
      );
    }
    const problem = next ? (answer.isCapped ? answer.problem : content.problem) : DISORDER;
    return { ...content, quads, problem, further };
  }

  /** The requests that follow a page. Nothing if the rest cannot be had. */
  private after(request: IRequest, answer: IRows): IRequest[] | undefined {
    const { selections, cursor, isGround } = request;
    if (selections.length > 1) {
      return selections.map(selection => ({ selections: [selection], cursor: cursor.restarted() }));
    }
    // The cursor could not tell whether a row with such labels has come before.
    if (answer.hasOwnLabels && !isGround) {
      return [{ selections, cursor: cursor.restarted(), isGround: true }];
    }
    const hasMore = cursor.hasMoreAfter(answer);
    if (cursor.pass(answer)) {
      return hasMore ? [{ selections, cursor, isGround }] : [];
    }
    const sorting = answer.isCapped ? 'subquery' : 'plain';
    return cursor.sorting ? undefined : [{ selections, cursor: cursor.restarted(sorting), isGround }];
  }

  private async readBlankNodes(): Promise<IPageContent> {
    const { endpoint, spellings } = this.setup;
    const branches = (await branchesOf(this.selections, endpoint)).filter(({ openEnds }) => openEnds.length > 0);
    const where = unionOf(branches.map(branch => branch.textWith(true)));
    const answer = await endpoint.select(`SELECT DISTINCT ${variablesOf(branches)} WHERE { ${where} }`);
    const cut = answer.cut && `${answer.cut}, and its triples with blank nodes cannot be read in pages`;
    return contentOf({ ...answer, cut }, branches, endpoint, spellings);
  }
}

export function branchesOf(selections: readonly ISelection[], endpoint: Endpoint): Promise<Branch[]> {
  return Promise.all(selections.map((selection, at) => Branch.of(selection, at, endpoint)));
}

export function unionOf(texts: readonly string[]): string {
  return texts.map(text => `{ ${text} }`).join(' UNION ');
}

function variablesOf(branches: readonly Branch[]): string {
  return branches.flatMap(branch => branch.variables).join(' ');
}

function hasBlankEnd({ subject, object }: RDF.Quad): boolean {
  return subject.termType === 'BlankNode' || object.termType === 'BlankNode';
}

/** The quads of an answer. */
export async function contentOf(
  { rows, cut, problem, private: isPrivate }: IRows,
  branches: readonly Pick<Branch, 'termsIn' | 'graphListedIn'>[],
  endpoint: Endpoint,
  spellings: Spellings,
): Promise<IPageContent> {
  const factory = endpoint.agent.terms();
  const found = rows.flatMap(row => branches.map(branch => branch.termsIn(row)).filter(terms => terms !== undefined));
  const objects = await spellings.respell(found.map(terms => terms[2]));
  const quads = found.map((terms, at) =>
    factory.quad(...(terms.with(2, objects[at]) as Parameters<typeof factory.quad>)),
  );
  const graphs = rows.flatMap(row => branches.flatMap(branch => branch.graphListedIn(row) ?? []));
  return { quads, graphs, headers: {}, private: isPrivate, problem: cut ?? problem };
}

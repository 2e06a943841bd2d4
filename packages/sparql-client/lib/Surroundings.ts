import type { IPage, IPageContent, IPattern } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { smallerThan } from './batches';
import { Clusters, depthOf, surroundingsQuery } from './clusters';
import type { Endpoint } from './Endpoint';
import type { ISelection } from './needs';
import { branchesOf, contentOf, unionOf } from './Reading';
import type { Row } from './results';
import type { Spellings } from './Spellings';

/** Blank nodes are followed this many steps deep, in one request after another, until none is left open. */
const DEPTHS = [1, 2, 4, 8];

const ANY_QUAD = {
  termsIn: ({ s, p, o, g }: Row): RDF.Term[] | undefined => s && p && o && (g ? [s, p, o, g] : [s, p, o]),
  graphListedIn: (): undefined => undefined,
};

/** No later demand can name a blank node, so all that the query can want to know of one has to come in one answer. */
export class Surroundings {
  private readonly clusters = new Clusters();

  /** @param scopes A selection for each kind of graph that the query reads. */
  public constructor(
    private readonly endpoint: Endpoint,
    private readonly spellings: Spellings,
    private readonly patterns: readonly IPattern[],
    private readonly scopes: readonly Pick<ISelection, 'isNamed' | 'choices'>[],
  ) {}

  /** The page with the blank nodes in the matches of these selections, and with what they lead to. */
  public pageOf(selections: readonly ISelection[]): IPage {
    const load = async (): Promise<IPageContent> => {
      const smaller = smallerThan(selections);
      let content: IPageContent | undefined;
      try {
        content = await this.read(selections, smaller === undefined);
      } catch (error) {
        if (!smaller || !(await this.endpoint.mayAnswerLess(error))) {
          this.endpoint.noteHopeless();
          throw error;
        }
      }
      return content ?? { quads: [], further: smaller!.map(selection => this.pageOf([selection])) };
    };
    return { url: this.endpoint.url, load };
  }

  /** Gives nothing for an answer that was cut, unless `takesCut` is set. */
  private async read(selections: readonly ISelection[], takesCut: boolean): Promise<IPageContent | undefined> {
    const { endpoint } = this;
    const branches = await branchesOf(selections, endpoint);
    const starts = branches.flatMap(branch => branch.openEnds.map(end => ({ branch, end })));
    const first = (name: string): string => unionOf(starts.map(({ branch, end }) => branch.text({ [end]: name })));
    for (const depth of starts.length > 0 ? DEPTHS : []) {
      const answer = await endpoint.select(surroundingsQuery(first, depth, this.patterns, this.scopes));
      if (answer.cut && !takesCut) {
        return undefined;
      }
      const content = await contentOf(answer, [ANY_QUAD], endpoint, this.spellings);
      const nodes = starts.flatMap(({ branch, end }) =>
        content.quads.filter(quad => quad[end].termType === 'BlankNode' && branch.selects(quad)).map(quad => quad[end]),
      );
      const isWhole = depthOf(content.quads, nodes) < depth;
      if (isWhole || content.problem || depth === DEPTHS.at(-1)) {
        const tooDeep = isWhole ? undefined : `Its blank nodes go more than ${depth} deep, and the rest is left out`;
        return { ...content, quads: this.clusters.newAmong(content.quads), problem: content.problem ?? tooDeep };
      }
    }
    return { quads: [] };
  }
}

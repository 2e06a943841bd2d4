import type { ILink, ILinkQueue, IPrioritizer } from '@mapless/model';
import { LinkGraph } from '@mapless/model';

/** Ranks a link by the number of documents that hold it (Hartig and Özsu 2016, section 4.1). */
export function indegreePrioritizer(queue: ILinkQueue): IPrioritizer {
  const graph = new LinkGraph((_, to) => queue.rerank(to, rank(to)));
  const rank = (link: ILink): number => graph.sourcesOf(link).size;
  return { rank, onEdge: (from, to) => graph.add(from, to) };
}

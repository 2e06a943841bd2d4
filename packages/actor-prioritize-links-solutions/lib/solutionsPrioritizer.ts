import type { ILink, ILinkQueue, IPrioritizer } from '@mapless/model';
import { ContributionScores } from './ContributionScores';

export interface IScoring {
  vertexScore?: 'rcc' | 'rel';
  twoSteps?: boolean;
  partialSolutions?: boolean;
}

/** The orders of Hartig and Özsu 2016, sections 4.2 to 4.4. Each listens only to the feedback that it needs. */
export function solutionsPrioritizer(queue: ILinkQueue, scoring: IScoring): IPrioritizer {
  const { vertexScore, twoSteps = false, partialSolutions } = scoring;
  const rerank = (link: ILink): void => queue.rerank(link, rank(link));
  const scores = vertexScore && new ContributionScores(vertexScore, twoSteps, rerank);
  const isScores: number[] = [];
  const rank = (link: ILink): number => (partialSolutions ? (isScores[link.id] ?? 0) : 1) * (scores?.of(link) ?? 1);

  const prioritizer: IPrioritizer = { rank };
  if (scores) {
    prioritizer.onEdge = (from, to) => scores.graph.add(from, to);
    prioritizer.onSolution = documents => scores.count(documents);
    prioritizer.beforeLookUps = () => scores.update();
  }
  if (partialSolutions) {
    prioritizer.onPartialSolution = (links, operators) => {
      for (const link of links) {
        if (link.state === 'queued' && (isScores[link.id] ?? 0) < operators) {
          isScores[link.id] = operators;
          rerank(link);
        }
      }
    };
  }
  return prioritizer;
}

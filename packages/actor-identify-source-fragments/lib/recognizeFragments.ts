import type { IAgent, IPageContent, ISeedResponse } from '@mapless/model';
import { formIn } from './form';

/** What to use in the place of a seed's document, if that has the form of a fragments interface. */
export async function recognizeFragments(
  { url, content, isTyped }: ISeedResponse,
  agent: IAgent,
): Promise<IPageContent | undefined> {
  const form = content && formIn(content.quads);
  if (!form) {
    if (content && isTyped) {
      throw new Error(content.problem ?? 'Not a fragments interface: it has no form to search by triple pattern');
    }
    return undefined;
  }
  const { Fragments } = await import('./Fragments');
  const source = new Fragments(form, url, agent.from({ url, private: content.private }));
  // A plain URL of one pattern's fragment stands for that fragment, and not for the whole dataset.
  return !isTyped && source.isNarrowed ? source.dataOf(content, url) : { quads: [], source };
}

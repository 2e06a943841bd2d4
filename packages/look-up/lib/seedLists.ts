import type { ISeedList, ISeedResponse, ISourceType } from '@mapless/model';
import { documentUrl } from '@mapless/model';
import { sentences } from './read/parsing';

/** The seeds that a response lists, by the first type that takes it for a list. Each is the URL of a document. */
export async function seedListIn(
  response: ISeedResponse,
  types: readonly ISourceType[],
): Promise<ISeedList | undefined> {
  for (const type of response.content ? types : []) {
    const list = await type.list?.(response);
    if (list) {
      return withUrlsAlone(list);
    }
  }
  return undefined;
}

function withUrlsAlone({ seeds, problem }: ISeedList): ISeedList {
  const wrong = seeds.find(({ value }) => !documentUrl(value));
  return {
    seeds: seeds.map(seed => ({ ...seed, value: documentUrl(seed.value)! })).filter(({ value }) => value),
    problem: sentences(problem, wrong && `It lists ${JSON.stringify(wrong.value)}, which is not an HTTP URL`),
  };
}

import type { QueryFormatType } from '@comunica/types';
import type { ILiveAnswer } from '@mapless/model';
import type { Row } from '../rows';
import type { ILiveEngine } from './Answerer';
import { Answerer } from './Answerer';

/**
 * Answers a query under two contexts, such as one with `replay` and one without, and gives the second answer with its
 * difference from the first. The rules are those of a live query: a document that fails keeps its first copy.
 */
export async function differenceSince(
  engine: ILiveEngine,
  query: QueryFormatType,
  before: object,
  after: object,
): Promise<ILiveAnswer<Row>> {
  const answerer = new Answerer(engine, query);
  await answerer.run(before);
  answerer.copies.all().forEach(copy => (copy.isOutdated = true));
  return answerer.answerWith(await answerer.run(after));
}

import type { IReadTask, OnQuad } from '@mapless/model';
import { resolveIri } from '@mapless/model';
import type { IElement } from './elements';
import { elementsOf, isHtml, wordsOf } from './elements';
import { Microdata } from './Microdata';
import { Rdfa } from './rdfa/Rdfa';
import { readScript } from './scripts';

/** What RDFa makes of the tags that nearly every page has: previews for social media, roles and licences. */
const BOILERPLATE =
  /^(?!https?:)|^https?:\/\/(?:ogp\.me|opengraphprotocol\.org|www\.w3\.org\/(?:1999\/xhtml|ns\/rdfa))/u;

/** How many elements are read between two turns of the event loop. */
const STRETCH = 10_000;

/** Finds triples among the elements of a page. */
export type Extractor = (elements: readonly IElement[], task: IReadTask, onQuad: OnQuad) => Promise<void>;

/**
 * Reads the RDFa and the scripts of HTML or XML, and the Microdata of HTML. An error in one of them costs only that one.
 * @param further What else to find in HTML.
 */
export async function readMarkup(task: IReadTask, onQuad: OnQuad, further?: Extractor): Promise<void> {
  const elements = await elementsOf(task);
  let hasData = false;
  const take: OnQuad = quad => {
    hasData ||= !BOILERPLATE.test(quad.predicate.value);
    onQuad(quad);
  };
  let failure: unknown;
  const note = (error: unknown): void => void (failure ??= error);
  await paced(new Rdfa(task, take).read(elements), task).catch(note);
  if (isHtml(task)) {
    await paced(new Microdata(task, take).read(elements), task).catch(note);
    task.factory.locateBy(undefined);
    await further?.(elements, task, take).catch(note);
  }
  for (const [count, script] of elements.filter(({ name }) => name === 'script').entries()) {
    await (count % 100 === 99 && task.pause());
    await readScript(script, task, take).catch(note);
  }
  if (!hasData) {
    task.onNoData(elements.flatMap(alternateIn));
  }
  if (failure) {
    throw failure;
  }
}

async function paced(steps: Iterator<void>, task: IReadTask): Promise<void> {
  for (let count = 1; !steps.next().done; count++) {
    if (count % STRETCH === 0) {
      await task.pause();
    }
  }
}

function alternateIn({ name, attributes: { rel, href, type }, base }: IElement): { uri: string; type?: string }[] {
  const isAlternate = name === 'link' && wordsOf(rel).some(word => /^(?:alternate|meta)$/iu.test(word));
  return isAlternate && href ? [{ uri: resolveIri(href.trim(), base) ?? href, type }] : [];
}

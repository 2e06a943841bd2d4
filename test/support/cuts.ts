// Checks that a format reads a text in the same way wherever the text is cut into pieces.
import assert from 'node:assert/strict';
import { Terms } from '../../packages/look-up/lib/read/Terms';
import type { IFormat, IPiecesTask, IReadTask, OnQuad } from '@mapless/model';
import { formatPattern, formatTerm } from '@mapless/model';
import fc from 'fast-check';

/** The lengths of the pieces, which repeat. */
export const cuts = fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 1, maxLength: 5 });

export async function* cut<T extends string | Uint8Array>(whole: T, lengths: number[]): AsyncGenerator<T> {
  for (let at = 0, turn = 0; at < whole.length; turn++) {
    yield whole.slice(at, (at += lengths[turn % lengths.length])) as T;
  }
}

/** Blank nodes are numbered as they come, since a step that is taken again makes new ones. */
async function outcomeOf(
  parse: (task: IPiecesTask, onQuad: OnQuad) => Promise<void>,
): Promise<{ triples: string[]; error?: string; problem?: string }> {
  const factory = new Terms('d');
  const lines: string[] = [];
  const onQuad: OnQuad = quad =>
    factory.keeps(quad) && lines.push(`${formatPattern(quad)} ${quad.graph.value && formatTerm(quad.graph)}`);
  const task = { mediaType: '', baseIRI: 'http://web.test/', headers: {}, factory, pause: async () => undefined };
  const error = await parse(task, onQuad).catch(({ message }) => message);
  const labels = [...new Set(lines.join().match(/_:\w+/gu))];
  const triples = lines.map(line => line.replaceAll(/_:\w+/gu, label => `_:${labels.indexOf(label)}`));
  return { triples, error, problem: factory.problem?.replace(/, and.*|;.*/u, '') };
}

/** Rejects if the pieces of a text give other triples or errors than the whole. Gives the number of triples compared. */
export async function compareCuts(format: IFormat, texts: fc.Arbitrary<string>): Promise<number> {
  let triples = 0;
  await fc.assert(
    fc.asyncProperty(texts, cuts, async (text, lengths) => {
      const whole = await outcomeOf(async (task, onQuad) => format.read({ ...task, text } as IReadTask, onQuad));
      assert.deepEqual(await outcomeOf((task, onQuad) => format.readPieces!(cut(text, lengths), task, onQuad)), whole);
      triples += whole.triples.length;
    }),
    { seed: 20, numRuns: 1500 },
  );
  return triples;
}

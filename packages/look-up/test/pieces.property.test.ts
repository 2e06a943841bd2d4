import fc from 'fast-check';
import { cut, cuts } from '../../../test/support/cuts';
import { decode } from '../lib/read/decoding';
import { PieceDecoder } from '../lib/read/pieces/PieceDecoder';

const one = fc.constantFrom;

test.each([
  ['utf8', 'é€😀\uFFFD\uFEFF', ''],
  ['utf8', 'é€😀', '; charset=ISO-8859-1'],
  ['latin1', 'éß', ''],
  ['latin1', 'éß', '; charset=ISO-8859-2'],
  ['utf16le', 'é€😀', ''],
])('%s with %s under text/turtle%s is decoded the same wherever it is cut', async (encoding, letters, charset) => {
  const headers = { 'content-type': `text/turtle${charset}` };
  const texts = fc
    .tuple(one('', letters[0]), fc.array(one(...letters, 'a', '\n')))
    .map(([first, all]) => `# start${first}\n${all.join(' ')} .`);
  await fc.assert(
    fc.asyncProperty(texts, cuts, async (given, lengths) => {
      const body = Buffer.from(given, encoding);
      const decoder = new PieceDecoder(headers);
      let text = '';
      for await (const piece of decoder.textsOf(cut(body, [10, ...lengths]))) {
        text += piece;
      }
      const whole = decode({ body, headers });
      expect([text, decoder.problem, decoder.doubt]).toEqual([whole.text, whole.problem, whole.doubt]);
    }),
    { seed: 20, numRuns: 200 },
  );
});

import { formatPattern, formatTerm } from '@mapless/model';
import fc from 'fast-check';
import { Parser } from 'n3';
import { bagOf, parseDocument } from '../reference';
import { TinyReader } from '../support/TinyReader';
import { parameters } from './compare';
import { SPELLINGS } from './spellings';

const URL = 'http://web.test/folder/doc';
const read = (text, type) => new TinyReader({}).agent.readText(text, type, URL);

const lineOf = quad => `${formatPattern(quad)} ${quad.graph.value && formatTerm(quad.graph)} .\n`;

/** A graph is a set, and the labels of its blank nodes mean nothing. */
function graphOf(quads) {
  const lines = new Set(quads.map(lineOf));
  return bagOf(
    new Parser({ format: 'N-Quads' })
      .parse([...lines].join(''))
      .map(({ subject, predicate, object, graph }) => ({ subject, predicate, object, ...(graph.value && { graph }) })),
  );
}

describe.each(Object.entries(SPELLINGS))('%s', (type, documents) => {
  test('is read as Oxigraph reads it', async () => {
    let triples = 0;
    await fc.assert(
      fc.asyncProperty(documents, async text => {
        const { quads, problem } = await read(text, type);
        expect({ problem, graph: graphOf(quads) }).toEqual({ graph: graphOf(parseDocument(URL, text, type).quads) });
        triples += quads.length;
      }),
      parameters(60),
    );
    expect(triples).toBeGreaterThan(100);
  });

  test('that is damaged gives triples that parse again, or a message of its own', async () => {
    let warned = 0;
    const damage = fc.tuple(
      fc.nat(2000),
      fc.nat(6),
      fc.constantFrom('', '<', '>', '"', '\\', '[', '{', '&', '@', ' ', '\uD800', '\0', ':'),
    );
    await fc.assert(
      fc.asyncProperty(documents, fc.array(damage, { minLength: 1, maxLength: 3 }), async (whole, damages) => {
        const text = damages.reduce(
          (rest, [at, length, sign]) =>
            rest.slice(0, at % (rest.length + 1)) + sign + rest.slice((at % (rest.length + 1)) + length),
          whole,
        );
        const { quads, problem = '' } = await read(text, type);
        expect(problem).not.toMatch(/Cannot read|is not a function|not iterable|call stack/u);
        // Whatever is read from a damaged document can be written, and a strict parser then reads the same triples.
        const written = quads.map(lineOf);
        expect(new Parser({ format: 'N-Quads', blankNodePrefix: '' }).parse(written.join('')).map(lineOf)).toEqual(
          written,
        );
        warned += Math.sign(problem.length);
      }),
      parameters(100),
    );
    expect(warned).toBeGreaterThan(30);
  });
});

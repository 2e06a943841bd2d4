import { Parser } from 'n3';
import { entityWeb, webFetch } from '..';
import type { IEntityWebOptions } from '..';

const BASE = 'http://example.org/';

/** Each document's name, with the predicates of its triples. */
async function cut(turtle: string, options: IEntityWebOptions): Promise<Record<string, string[]>> {
  const web = entityWeb(new Parser({ baseIRI: BASE }).parse(turtle), options);
  const fetch = webFetch(web);
  return Object.fromEntries(
    await Promise.all(
      web.urls.map(async url => [
        url.slice(BASE.length),
        new Parser().parse(await (await fetch(url)).text()).map(quad => quad.predicate.value.slice(BASE.length)),
      ]),
    ),
  );
}

it.each([
  [1, 0, { a: ['link', 'out'], b: ['link', 'name'] }],
  [0, 1, { a: ['link', 'out'], b: ['name'] }],
  [0, 0, { a: ['out'], b: ['link', 'name'] }],
])('places a link by phi1 = %d and phi2 = %d', async (phi1, phi2, expected) => {
  expect(await cut(`<a> <link> <b> ; <out> <other> . <b> <name> "${BASE}a" .`, { phi1, phi2 })).toEqual(expected);
});

it('gives fragments one document, and blank nodes to the documents that mention them', async () => {
  expect(await cut('<a#1> <p> <a#2> . <a#2> <q> _:x . _:x <r> _:y . _:y <s> _:x . <b> <t> 1 .', { phi1: 1 })).toEqual({
    a: ['p', 'q', 'r', 's'],
    b: ['t'],
  });
});

it('follows the probabilities, and repeats itself for one seed', async () => {
  const links = `<b> <name> "B" . ${Array.from({ length: 5000 }, (_, n) => `<a> <p${n}> <b> .`).join('\n')}`;
  const { a, b } = await cut(links, { seed: 5 });
  expect(Math.abs(a.length / 5000 - (0.62 + 0.38 * 0.47))).toBeLessThan(0.02);
  expect(Math.abs(b.length / 5000 - (0.62 + 0.38 * 0.53))).toBeLessThan(0.02);
  expect(new Set([...a, ...b]).size).toBe(5001);
  expect(await cut(links, { seed: 5 })).toEqual({ a, b });
  expect(await cut(links, { seed: 6 })).not.toEqual({ a, b });
});

it('refuses an impossible probability', () => {
  expect(() => entityWeb([], { phi1: 62 })).toThrow('from 0 to 1');
});

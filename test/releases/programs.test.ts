// Strategies that were written for earlier releases. They use only what those exported, and must not be changed.
import { Bus } from '@comunica/core';
import { ActorExtractLinksMatch } from '@mapless/actor-extract-links-match';
import { ActorExtractLinksObjects } from '@mapless/actor-extract-links-objects';
import { finalLink, LinkGraph } from '@mapless/traversal';
import { BASE, short, TinyWeb } from '../support/tinyWeb';

test('an answerer with answer, note, pages and members', async () => {
  const objectsOf = ({ quads }, name) =>
    quads.filter(({ predicate }) => predicate.value === BASE + name).map(({ object }) => object.value);
  const inboxes = new Map();
  const answerer = {
    note: document => inboxes.set(document.id, objectsOf(document, 'inbox')),
    answer({ end, value }, read) {
      if (end === 'object') {
        read(value.value, { then: from => inboxes.get(from).forEach(iri => read(iri, { from, members: true })) });
      }
    },
    pages: (document, follow) => objectsOf(document, 'more').forEach(iri => follow(iri)),
    members: (document, follow) => objectsOf(document, 'holds').forEach(iri => follow(iri)),
  };
  const web = new TinyWeb({
    post: '<post> <inbox> <box> .',
    box: '<box> <holds> <first> ; <more> <rest> .',
    rest: '<box> <holds> <second> .',
    first: '<first> <replyOf> <post> .',
    second: '<second> <replyOf> <post> .',
  });
  const context = { focus: true, follow: [{ extract() {}, answerer }] };
  expect(await web.select('SELECT ?x { ?x <replyOf> <post> }', context)).toEqual([{ x: 'first' }, { x: 'second' }]);
});

test('a link order with the LinkGraph of @mapless/traversal', async () => {
  function mostLinked({ queue }) {
    const rank = link => graph.sourcesOf(finalLink(link)).size;
    const graph = new LinkGraph((_, to) => queue.rerank(to, rank(to)));
    return { rank, onEdge: (from, to) => graph.add(from, to) };
  }
  const web = new TinyWeb({ seed: '<> <p> <a>, <b>, <c> .', a: '<> <p> <c> .', b: '', c: '' });
  await web.select('SELECT * { ?s <p> ?o }', { sources: ['seed'], priority: mostLinked, concurrency: 1 });
  expect(web.requests).toEqual(['seed', 'a', 'c', 'b']);
});

describe('a copy of a shipped rule sees every triple of a large document', () => {
  const COUNT = 12_000;
  const filler = Array.from({ length: COUNT }, (_, at) => `<urn:${at}> <urn:other> "${'x'.repeat(80)}" .\n`).join('');
  const args = { name: 'copied', strategy: 'copied', bus: new Bus({ name: 'copied' }) };
  const ACTORS = {
    match: new ActorExtractLinksMatch({ ...args, positions: ['object'] }),
    objects: new ActorExtractLinksObjects({ ...args, predicates: [`${BASE}more`] }),
  };

  test.each([
    ['match', 'extract'],
    ['objects', 'extract'],
    ['match', 'answerer'],
    ['objects', 'answerer'],
  ])('%s with another %s', async (name, replaced) => {
    const seen = [];
    const count = ({ url, quads }) => void seen.push([short(url), quads.length]);
    const copy = async action => ({
      ...(await ACTORS[name].run(action)).extractor,
      [replaced]: replaced === 'extract' ? count : { note: count },
    });
    const web = new TinyWeb({ large: `<large> <p> 1 .\n${filler}` });
    const context = { follow: [copy], focus: replaced === 'answerer' };
    expect(await web.select('SELECT ?o { <large> <p> ?o }', context)).toEqual([{ o: '1' }]);
    expect(seen).toEqual([['large', COUNT + 1]]);
  });
});

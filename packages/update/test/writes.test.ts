import { formatPattern } from '@mapless/model';
import { Parser } from 'n3';
import { Copy } from '../lib/Copy';
import { place } from '../lib/plan/placement';
import { outdatedBy } from '../lib/write/outdated';
import { writesOf } from '../lib/write/writesOf';

const BASE = 'http://web.test/';
const parse = text => new Parser({ baseIRI: BASE, blankNodePrefix: '' }).parse(text);
const content = (text, etag = '"1"') => ({ quads: parse(text), headers: { etag } });
const refusal = (status, message = String(status)) => Object.assign(new Error(message), { status });

/** The copy of a document that had the triples `before`, or did not exist, and is to have `after`, or to be dropped. */
function copyOf(name, before, after) {
  const copy = new Copy(BASE + name, content(before ?? ''), '', before === undefined ? 'nothing' : 'document');
  copy.now.clear();
  parse(after ?? '').forEach(triple => copy.now.set(formatPattern(triple), triple));
  copy.fate = after === undefined ? 'dropped' : before === undefined ? 'created' : undefined;
  return copy;
}

/** Saves a copy with two writers. The server fails with each of `errors` in turn, and a new reading finds `now`. */
async function save(copy, errors, now) {
  const sent = [];
  const writers = ['PATCH', 'PUT'].map(method => async ({ url, conditions }, send) => {
    await send({ method, url, headers: { ...conditions } });
    return {};
  });
  const connection = {
    reread: async () => now,
    async send({ method, headers }) {
      sent.push(`${method} ${headers['if-match']}`);
      if (errors[sent.length - 1]) {
        throw errors[sent.length - 1];
      }
    },
  };
  const [write] = writesOf([copy], async () => ({ writers, objections: [] }), connection);
  await write.prepare();
  await write.save();
  return [write.change.outcome, ...sent];
}

const OLD = '<a> <p> [ <q> 1 ] .';

test.each([
  ['a way that the server does not know', [refusal(415)], undefined, ['written', 'PATCH "1"', 'PUT "1"']],
  ['no way that it knows', [refusal(415), refusal(405)], undefined, ['failed', 'PATCH "1"', 'PUT "1"']],
  ['412 for other triples', [refusal(412)], content('<a> <p> [ <q> 2 ] .', '"2"'), ['conflict', 'PATCH "1"']],
  ['412 for the same triples', [refusal(412)], content(OLD, '"2"'), ['written', 'PATCH "1"', 'PATCH "2"']],
  ['412 twice', [refusal(412), refusal(412)], content(OLD, '"2"'), ['failed', 'PATCH "1"', 'PATCH "2"']],
  ['409 for the same triples', [refusal(409)], content(OLD), ['failed', 'PATCH "1"']],
  ['404 for a document that has gone', [refusal(404)], undefined, ['conflict', 'PATCH "1"']],
  [
    'a refused connection',
    [Object.assign(new Error('No'), { code: 'ECONNREFUSED' })],
    undefined,
    ['failed', 'PATCH "1"'],
  ],
  ['a refused stream', [new Error('NGHTTP2_REFUSED_STREAM')], undefined, ['written', 'PATCH "1"', 'PATCH "1"']],
  ['a lost answer', [new Error('other side closed')], undefined, ['unknown', 'PATCH "1"']],
])('the outcome after %s', async (_, errors, now, expected) => {
  expect(await save(copyOf('a', OLD, '<a> <p> 2 .'), errors, now)).toEqual(expected);
});

test('a document with a new ETag is not deleted, though its triples are the same', async () => {
  expect(await save(copyOf('a', OLD), [refusal(412)], content(OLD, '"2"'))).toEqual(['conflict', 'PATCH "1"']);
});

test('a container that has got a member is not deleted', async () => {
  const EMPTY = '<c/> a <http://www.w3.org/ns/ldp#Container> .';
  const filled = content(`${EMPTY} <c/> <http://www.w3.org/ns/ldp#contains> <c/m> .`);
  expect(await save(copyOf('c/', EMPTY), [], filled)).toEqual(['conflict']);
});

test('a change without a writer says why', async () => {
  const [write] = writesOf([copyOf('a', OLD)], async () => ({ writers: [], objections: ['Not today'] }), {});
  await expect(write.prepare()).rejects.toThrow(
    "No writer in this engine's configuration can delete a document. Not today.",
  );
});

test('gains go before losses, a container before its new members and after its old ones', () => {
  const [one, two] = ['<s> <p> 1 .', '<s> <p> 2 .'];
  const copies = [
    ...[copyOf('old/', ''), copyOf('old/m', one), copyOf('loses', one, ''), copyOf('swaps', one, two)],
    ...[
      copyOf('same', one, one),
      copyOf('new/m', undefined, one),
      copyOf('new/', undefined, ''),
      copyOf('gains', '', one),
    ],
  ];
  expect(writesOf(copies).map(({ change }) => change.url.slice(BASE.length))).toEqual(
    'new/ gains new/m swaps loses old/m old/'.split(' '),
  );
});

test('a triple about a new blank node goes where that node is mentioned, in any order', () => {
  const home = copyOf('a', '', '');
  const quads = parse('_:z <p> 1 . _:y <p> _:z . <a> <p> _:y .');
  expect(place(quads, [undefined, undefined, home], new Map())).toEqual([home, home, home]);
  expect(() => place(quads, [], new Map())).toThrow('has no document');
});

test('a write outdates its document, what that describes, and the containers above', () => {
  const changes = [
    { url: `${BASE}c/pic.meta`, describes: `${BASE}c/pic`, outcome: 'unknown' },
    { url: `${BASE}d/b`, outcome: 'not written' },
  ];
  expect([...outdatedBy(changes)].sort()).toEqual(['', 'c/', 'c/pic', 'c/pic.meta'].map(name => BASE + name));
});

import { TinyReader } from '../../../test/support/TinyReader';
import { SHACLC } from '../lib/format';

const doc = { type: 'text/shaclc', body: 'shape <urn:x:S> { <urn:x:p> [1..1] . }' };

test('a shape is read, with blank nodes of its own document', async () => {
  const reader = new TinyReader({ a: doc, b: doc }, [SHACLC]);
  expect(await reader.lines('a')).toContain('_1 http://www.w3.org/ns/shacl#path p');
  const [one, other] = [await reader.content('a'), await reader.content('b')].map(
    ({ quads }) => quads.find(({ subject }) => subject.termType === 'BlankNode').subject.value,
  );
  expect(one).not.toBe(other);
});

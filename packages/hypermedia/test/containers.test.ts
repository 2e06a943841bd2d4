import { followMembers, tripleByTriple } from '..';
import { documentOf, linksOf, short } from '../../../test/support/linkRules';

const MEMBERS = `<> ldp:contains <png>, <pdf>, <blob>, <html>, <svg>, <unknown>, <plain> .
  <png> a type:image\\/png\\#Resource . <pdf> dc:format "application/pdf" . <blob> a ldp:NonRDFSource .
  <html> a ldp:NonRDFSource ; dc:format "text/html" . <svg> dc:format "image/svg+xml" .
  <unknown> dc:format "application/octet-stream" .`;

const isLink = ({ predicate }) => /contains$|knows$/u.test(predicate.value);
const followObjects = ({ quads }, follow) => quads.filter(isLink).forEach(({ object }) => follow(object.value));

test.each([
  ['followMembers', { extract: followMembers }],
  ['tripleByTriple', tripleByTriple(followObjects, isLink)],
])('%s passes over the members that are described as binary', (_, extractor) => {
  expect(linksOf({ extractor }, documentOf('', MEMBERS))).toBe('html plain svg unknown');
});

test("only a container's own document says what it contains", () => {
  const document = documentOf('', '<#it> ldp:contains <own> . <other/> ldp:contains <foreign> .');
  expect(linksOf({ extractor: { extract: followMembers } }, document)).toBe('own');
});

test.each([
  ['<> <knows> <a> ; <name> "A" .', ['a'], 0],
  ['<> <knows> <a> ; <name> "A" ; ldp:contains <b> .', [], 2],
])('of the piece %s, %j is followed at once, and %i triples wait for the end', (turtle, followed, kept) => {
  const [piece, links] = [documentOf('', turtle), []];
  const keeps = tripleByTriple(followObjects, isLink).extractFromPiece(piece, iri => links.push(short(iri)));
  expect([links, piece.quads.filter(keeps).length]).toEqual([followed, kept]);
});

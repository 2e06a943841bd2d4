import { ActorExtractLinksSolid } from '..';
import { documentOf, linksOf, runActor } from '../../../test/support/linkRules';

async function followed(turtle, setting = {}, link?) {
  return linksOf(await runActor(ActorExtractLinksSolid, {}, setting), documentOf('card', turtle, link));
}

test.each([
  ['<#me> a foaf:Person ; rdfs:seeAlso <more> ; foaf:knows <bob> .', 'more'],
  ['<#thing> rdfs:seeAlso <more> .', ''],
  ['<#me> solid:oidcIssuer <issuer> .', 'description'],
  ['<#me> solid:oidcIssuer <issuer> ; pim:storage <pod/> .', 'pod/'],
])('the profile %s leads to "%s"', async (turtle, expected) => {
  const link = '<description>; rel="http://www.w3.org/ns/solid/terms#storageDescription"';
  expect(await followed(turtle, {}, link)).toBe(expected);
});

test.each([
  ['?x a <Post> ; <text> ?text OPTIONAL { ?x <tag> ?tag }', 'pod/ posts'],
  ['{ ?x a <Post> } UNION { ?x a <Note> } ', 'notes pod/ posts'],
  ['?x a <Post> FILTER NOT EXISTS { ?y a <Note> ; <about> ?x }', 'notes pod/ posts'],
  ['?x a <Post> . ?y <about> ?x', 'notes pod/ posts tasks'],
  ['?x a <Post> ; <about>/<text> ?text', 'notes pod/ posts tasks'],
  ['?x <text> ?text OPTIONAL { ?x a <Post> }', 'notes pod/ posts tasks'],
  ['?x <text> ?text MINUS { ?x a <Post> }', 'notes pod/ posts tasks'],
  ['?x a ?class', 'notes pod/ posts tasks'],
  ['?x a <Unregistered>', 'notes pod/ posts tasks'],
])('by the type index, %s needs "%s"', async (where, expected) => {
  const card = `<card#me> pim:storage <pod/> . [] solid:forClass <Post> ; solid:instance <posts> .
    [] solid:forClass <Note> ; solid:instance <notes> . [] solid:forClass <Task> ; solid:instance <tasks> .`;
  expect(await followed(card, { where })).toBe(expected);
  expect(await followed(card, { where, prune: false })).toBe('notes pod/ posts tasks');
});

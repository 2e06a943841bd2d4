import { DataFactory } from 'rdf-data-factory';
import { ActorIdentifySourceFragments } from '..';
import { runActor, short } from '../../../test/support/linkRules';
import { BASE, INNER, StubbedWeb } from '../../../test/support/StubbedWeb';

const DF = new DataFactory();
const [s, o, knows] = [DF.variable('s'), DF.variable('o'), DF.namedNode(`${BASE}knows`)];
const MAPPINGS = ['subject', 'predicate', 'object'].map(
  place => `[ h:variable "${place[0]}" ; h:property <http://www.w3.org/1999/02/22-rdf-syntax-ns#${place}> ]`,
);

/** A page with one triple of data among its controls. */
const pageOf = (host = BASE) => `PREFIX h: <http://www.w3.org/ns/hydra/core#>
  <ds#it> h:search [ h:template "${host}ds{?s,p,o}" ; h:mapping ${MAPPINGS} ] .
  <> h:next <second> ; <name> "Page" . <ann> <knows> <bob> .`;

async function recognized(text, name = 'ds', isTyped = false) {
  const { agent } = new StubbedWeb(() => text);
  const content = await agent.document(BASE + name);
  const { sourceType } = await runActor(ActorIdentifySourceFragments);
  return sourceType.recognize({ url: content.url, content, isTyped }, agent);
}

const summary = ({ quads, further }) => [quads.map(({ subject }) => short(subject.value)), further.map(urlOf)];
const urlOf = ({ url }) => short(decodeURIComponent(url));

test('a document without a form is no interface, which is a failure if the user has said that it is one', async () => {
  expect(await recognized('<a> <p> 1 .')).toBeUndefined();
  await expect(recognized('<a> <p> 1 .', 'ds', true)).rejects.toThrow('Not a fragments interface');
});

test('a pattern is asked for unless a wider one is, and its page has the data and the next page', async () => {
  const { source } = await recognized(pageOf());
  const pages = source.matches([DF.quad(s, knows, DF.literal('B', 'en')), DF.quad(s, knows, o), DF.quad(o, knows, s)]);
  expect(pages.map(urlOf)).toEqual(['ds?p=knows']);
  expect(summary(await pages[0].load())).toEqual([['ann'], ['second']]);
});

test('the plain URL of one fragment gives that fragment, and not the dataset', async () => {
  expect(summary(await recognized(pageOf(), 'ds?p=knows'))).toEqual([['ann'], ['second']]);
});

test('the form of a public page cannot lead to a private address', async () => {
  const { source } = await recognized(pageOf(INNER));
  await expect(source.matches([DF.quad(s, knows, o)])[0].load()).rejects.toThrow('A private address');
});

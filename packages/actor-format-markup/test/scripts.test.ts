import { ActorRdfParseHtml } from '@comunica/bus-rdf-parse-html';
import { ActionContext, Bus, passTestVoid } from '@comunica/core';
import { DataFactory } from 'rdf-data-factory';
import { read, TinyReader } from '../../../test/support/TinyReader';
import { ActorFormatMarkup } from '../lib';
import { markup } from '../lib/markup';

const script = (type, text) => `<script type="${type}">${text}</script>`;
const JSON_LD = script('application/ld+json', '{ "@id": "s", "urn:x:p": "json" }');

test('a script is read by the format of its type, and a warning names the line of the page', async () => {
  const page = `<base href="deep/">${JSON_LD}\n${script('text/turtle', '<s> <urn:x:p> "turtle",\n<a b> .')}`;
  expect(await read('text/html', page + script('text/html', '<p property="urn:x:p">template</p>'))).toEqual([
    'deep/s p "json"',
    'deep/s p "turtle"',
    '! Malformed IRI "a b" on line 3; its triples are left out',
  ]);
});

test('a script in a format that the engine has dropped is a loss', async () => {
  const reader = new TinyReader({ doc: { type: 'text/html', body: JSON_LD } }, [markup()]);
  expect(await reader.lines('doc')).toEqual(['! No parser for the media type application/ld+json']);
});

test("an actor that was added to Comunica's bus for HTML gets the page, and Comunica's own do not", async () => {
  const DF = new DataFactory();
  class Texts extends ActorRdfParseHtml {
    test = async () => passTestVoid();
    run = async ({ baseIRI, emit, end }) => {
      const onText = text => emit(DF.quad(DF.namedNode(baseIRI), DF.namedNode(this.name), DF.literal(text)));
      return { htmlParseListener: { onTagOpen() {}, onTagClose() {}, onText, onEnd: end } };
    };
  }
  const busRdfParseHtml = new Bus({ name: 'html' });
  ['urn:x:mine', 'urn:comunica:default:rdf-parse-html/actors#rdfa'].map(
    name => new Texts({ name, bus: busRdfParseHtml }),
  );
  const actor = new ActorFormatMarkup({ name: 'markup', bus: new Bus({ name: 'formats' }), busRdfParseHtml });
  const reader = new TinyReader({ doc: { type: 'text/html', body: '<p>Hello' } }, [
    actor.formatFor(new ActionContext()),
  ]);
  expect(await reader.lines('doc')).toEqual(['doc mine "Hello"']);
});

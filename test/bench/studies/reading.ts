import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { inFolder } from '../../support/command';
import { inTurn } from '../inTurn';
import { printTable, printVerdict } from '../table';
import { MAPLESS, timeProcess } from '../timeProcess';

const SIZE = 20_000;
const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
const QUERY = 'SELECT (SUM(STRLEN(?o)) AS ?n) { ?s <urn:v:p> ?o }';

const times = (count: number, item: (at: number) => string, between = '\n'): string =>
  Array.from({ length: count }, (_, at) => item(at)).join(between);
const rdfXml = (inner: string): string => `<r:RDF xmlns:r="${RDF}" xmlns="urn:v:">${inner}</r:RDF>`;
const script = (json: string): string => `<script type="application/ld+json">${json}</script>`;

/** Documents of any size, by their file names. At the size n, the values of `<urn:v:p>` have n characters in all. */
const DOCUMENTS: Record<string, (size: number) => string> = {
  'turtle.ttl': size => `PREFIX : <urn:v:>\n${times(size, at => `:s${at} :p "v" ; :q [ :r ${at} ] .`)}`,
  'n-triples.nt': size => times(size, at => `<urn:s:${at}> <urn:v:p> "v" .`),
  'n-quads.nq': size => times(size, at => `<urn:s:${at}> <urn:v:p> "v" <urn:g:${at % 10}> .`),
  'trig.trig': size => times(size, at => `<urn:g:${at % 10}> { <urn:s:${at}> <urn:v:p> "v" }`),
  'notation3.n3': size => times(size, at => `:s${at} = :t${at} ; <urn:v:p> "v" .`),
  'rdf-xml.rdf': size =>
    `<!DOCTYPE r:RDF [<!ENTITY s "urn:s:">]>${rdfXml(times(size, at => `<T r:about="&s;${at}"><p>v</p></T>`))}`,
  'json-ld.jsonld': size =>
    `{ "@context": { "@vocab": "urn:v:" }, "member": [${times(size, at => `{ "@id": "#${at}", "p": "v" }`, ',')}] }`,
  'rdfa.html': size => `<body vocab="urn:v:">${times(size, at => `<p about="#${at}">Line <b property="p">v</b></p>`)}`,
  'rdfa-in-xml.xml': size => `<all>${times(size, at => `<item about="#${at}" property="urn:v:p">v</item>`)}</all>`,
  'microdata.html': size =>
    `<main id="all">${times(size, at => `<p itemscope itemref="n${at}"></p><b id="n${at}" itemprop="urn:v:p">v</b>`)}`,
  'scripts.html': size => times(size, at => script(`{ "@id": "#${at}", "urn:v:p": "v" }`)),
  'shaclc.shaclce': size => times(size, at => `shape <urn:s:${at}> ; <urn:v:p> "v" { }`),
};

/** One literal of n characters, in which each character is an escape. */
const ESCAPED: Record<string, (size: number) => string> = {
  'escapes.ttl': size => `<urn:s> <urn:v:p> "${'\\n'.repeat(size)}" .`,
  'escapes.rdf': size => rdfXml(`<T><p>${'&lt;'.repeat(size)}</p></T>`),
  'escapes.jsonld': size => `{ "urn:v:q": 12345678901234567, "urn:v:p": "${'\\n'.repeat(size)}" }`,
  'escapes.html': size => `<p property="urn:v:p">${'&lt;'.repeat(size)}</p>`,
  'escapes-in-script.html': size => script(`{ "urn:v:p": "${'\\n'.repeat(size)}" }`),
};
const ESCAPES = 600_000;

/** Each format at one size and at ten times that. The time and the memory for a tiny file are taken off. */
export function reading(runs: number, isChosen: (part: string) => boolean): Promise<boolean> {
  return inFolder(async folder => {
    const print = printTable('Document', 'Small ms', 'Large ms', 'Growth', 'Large MB', 'Peak MiB', 'Memory ÷ size');
    const worst = { growth: 0, memory: 0 };
    for (const [name, write] of Object.entries({ ...DOCUMENTS, ...ESCAPED }).filter(([each]) => isChosen(each))) {
      const small = name in ESCAPED ? ESCAPES : SIZE;
      const variants = [1, small, 10 * small].map(size => {
        const file = path.join(folder, `${size}-${name}`);
        writeFileSync(file, write(size));
        return async () => {
          const timing = await timeProcess(MAPLESS, [file, '--follow', 'none', '--strict', '-t', 'csv', '-q', QUERY]);
          assert.equal(timing.output, `n\r\n${size}\r\n`);
          return timing;
        };
      });
      const [start, one, ten] = await inTurn(runs, variants);
      // Reading a small document can be quicker than the start varies, so that counts as a tenth of the start.
      const growth = (ten.ms - start.ms) / Math.max(one.ms - start.ms, start.ms / 10);
      const bytes = write(10 * small).length;
      const memory = ((ten.peakMiB - start.peakMiB) * 2 ** 20) / bytes;
      worst.growth = Math.max(worst.growth, growth);
      worst.memory = Math.max(worst.memory, name in ESCAPED ? memory : 0);
      print(
        name,
        ...[one.ms, ten.ms].map(Math.round),
        ...[growth, bytes / 1e6].map(figure => figure.toFixed(1)),
        ...[ten.peakMiB, memory].map(Math.round),
      );
    }
    const isLinear = printVerdict('\nTime for ten times the size, at worst', worst.growth, 13);
    return printVerdict('Memory for escapes against their text, at worst', worst.memory, 15) && isLinear;
  });
}

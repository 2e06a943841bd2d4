// A configuration's own actors on Comunica's buses for values.
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { start } from '../support/command';
import { PREFIXES } from '../support/expressions';

const folder = mkdtempSync(path.join(tmpdir(), 'mapless-actors-'));
const env = { XDG_CACHE_HOME: path.join(folder, 'cache') };
afterAll(() => rmSync(folder, { recursive: true }));

const NPM = 'https://linkedsoftwaredependencies.org/bundles/npm';
const MODULE = `${NPM}/my-functions`;

/** Each is named as a class of Comunica's is, or has a function of SPARQL's, or both. */
const SOURCE = `
const { ActorFunctionFactoryDedicated, TermFunctionBase } = require('@comunica/bus-function-factory');
const { bool, declare, string } = require('@comunica/utils-expression-evaluator');
const actor = (operator, arity, define) => class extends ActorFunctionFactoryDedicated {
  constructor(args) { super({ ...args, functionNames: [operator], termFunction: true }); }
  async run() { return new TermFunctionBase({ arity, operator, overloads: define(declare(operator)).collect() }); }
};
exports.Added = actor('urn:v:shout', 1, on => on.onTerm1(() => term => string(term.str() + '!')));
exports.ActorFunctionFactoryTermUcase = class ActorFunctionFactoryTermUcase extends actor('ucase', 1, on => on.onTerm1(() => () => string('swapped'))) {};
exports.ByLength = actor('<', 2, on => on.set(['term', 'term'], () => ([a, b]) => bool(a.str().length < b.str().length)));`;

function install() {
  const root = path.join(folder, 'node_modules/my-functions');
  mkdirSync(root, { recursive: true });
  symlinkSync(path.join(__dirname, '../../node_modules'), path.join(root, 'node_modules'));
  const names = ['Added', 'ActorFunctionFactoryTermUcase', 'ByLength'];
  const base = `${NPM}/@comunica/bus-function-factory/^5.0.0/components/ActorFunctionFactory.jsonld#ActorFunctionFactory`;
  const components = names.map(name => ({
    '@id': `${MODULE}#${name}`,
    '@type': 'Class',
    requireElement: name,
    extends: [base],
    constructorArguments: [{ '@id': `${MODULE}#${name}_args`, extends: `${base}_args__constructorArgument` }],
  }));
  const context = `${NPM}/componentsjs/^6.0.0/components/context.jsonld`;
  const files = {
    'index.js': SOURCE,
    'package.json': {
      name: 'my-functions',
      version: '1.0.0',
      'lsd:module': MODULE,
      'lsd:components': 'components.jsonld',
    },
    'components.jsonld': {
      '@context': context,
      '@id': MODULE,
      '@type': 'Module',
      requireName: 'my-functions',
      components,
    },
  };
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(path.join(root, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
}

const swap = (name, type) => ({
  '@type': 'Override',
  overrideInstance: { '@id': `urn:comunica:default:function-factory/actors#term-function-${name}` },
  overrideParameters: { '@type': `${MODULE}#${type}` },
});

test('added and swapped functions are called, and all others stay exact', async () => {
  install();
  const file = path.join(folder, 'engine.json');
  const added = { '@id': 'urn:comunica:default:Runner', '@type': 'Runner', actors: [{ '@type': `${MODULE}#Added` }] };
  const graph = [added, swap('ucase', 'ActorFunctionFactoryTermUcase'), swap('lesser-than', 'ByLength')];
  writeFileSync(file, JSON.stringify({ import: 'mcqs:config/config-default.json', '@graph': graph }));
  const query = `${PREFIXES} SELECT (:shout(900000000000000001 + 1 = 900000000000000001) AS ?a) (LCASE(UCASE(?v)) AS ?b) (?v > "z" AS ?c) ?v
    { VALUES ?v { "aa" "b" } } ORDER BY ?v`;
  expect(await start(['--config', file, '-t', 'text/csv', query], env).ended).toEqual({
    status: 0,
    stdout: 'a,b,c,v\r\nfalse!,swapped,false,b\r\nfalse!,swapped,true,aa\r\n',
    stderr: '',
  });
}, 180_000);

test("a configuration with only Comunica's own actors has Mapless's values", async () => {
  const query = `${PREFIXES} SELECT (MIN(?v) AS ?min) (xsd:integer("-5") AS ?n) { VALUES ?v { :b :a } }`;
  expect((await start(['--config', 'ranking-2016', '-t', 'text/csv', query], env).ended).stdout).toBe(
    'min,n\r\nurn:v:a,-5\r\n',
  );
}, 180_000);

import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { Installed } from '../../packages/configure/lib/Installed';
import { readAll } from '../../packages/configure/lib/compileConfig';
import { instantiate } from '../../packages/configure/lib/instantiate';
import { configFile } from '../../packages/configure/lib/locations';
import { CONFIGS, ENGINE } from '../../engines/query-sparql/lib/home';
import { start } from '../support/command';

const DEFAULT = 'mcqs:config/config-default.json';
const TRAVERSE = 'urn:mapless:default:optimize-query-operation/actors#traverse';

const folder = mkdtempSync(path.join(tmpdir(), 'mapless config '));
const env = { XDG_CACHE_HOME: path.join(folder, 'cache') };
afterAll(() => rmSync(folder, { recursive: true }));

function save(name, content) {
  const file = path.join(folder, name);
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content));
  return file;
}

const withActor = actor => ({
  import: DEFAULT,
  '@id': 'urn:comunica:default:Runner',
  '@type': 'Runner',
  actors: [actor],
});
const withDefaults = defaults => ({ '@id': TRAVERSE, '@type': 'ActorOptimizeQueryOperationTraverse', defaults });
const explain = (more, ...args) =>
  start([...args, '--explain', 'ASK { <http://example.test/> ?p ?o }'], { ...env, ...more }).ended;

test('a swapped actor is compiled once, and again when an imported file changes', async () => {
  const swap = {
    '@type': 'Override',
    overrideInstance: { '@id': 'urn:mapless:default:extract-links/actors#match' },
    overrideParameters: { '@type': 'ActorExtractLinksAll', strategy: 'swapped' },
  };
  const text = JSON.stringify({ import: [DEFAULT, 'parts/my défauts.json'], '@graph': [swap] }, null, 2);
  // As Windows editors save them.
  const file = save('engine.json', Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le'));
  save('parts/my défauts.json', `\uFEFF${JSON.stringify(withDefaults({ follow: ['swapped'] }))}`);
  const spy = save(
    'spy.js',
    `process.on('exit', () => Object.keys(require.cache).some(file => /componentsjs/.test(file)) && console.error('compiled'))`,
  );
  const run = () => explain({ COMUNICA_CONFIG: file, NODE_OPTIONS: `--require ${JSON.stringify(spy)}` });

  const stdout = expect.stringContaining('Link rules: swapped\n');
  expect(await run()).toEqual({ status: 0, stdout, stderr: 'compiled\n' });
  expect(await run()).toEqual({ status: 0, stdout, stderr: '' });
  expect(readdirSync(path.join(folder, 'cache/mapless/engines'))).toHaveLength(1);

  save('parts/my défauts.json', withDefaults({ folow: ['swapped'] }));
  expect(await run()).toMatchObject({ status: 2, stderr: expect.stringContaining('my défauts.json, at defaults') });
}, 180_000);

test('a ready configuration goes by its name', async () => {
  const { stdout } = await explain({}, '--config', 'iterator-2011');
  expect(stdout).toContain('Link rules: match, predicates\n');
  expect(stdout).toContain('iterator');
  expect(() => configFile('iterator', CONFIGS)).toThrow(
    /no configuration file iterator.*iterator-2011, ranking-2016, solid/u,
  );
}, 180_000);

test('a wrong value is wrong usage, and its entry is named', async () => {
  const file = save(
    'value.json',
    withActor({ '@type': 'ActorPrioritizeLinksFixed', strategy: 'x', order: 'sideways' }),
  );
  expect(await explain({}, '--config', file)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/value\.json, at actors\[0\]: .*"sideways".*"order"/u),
  });
}, 180_000);

test("an actor that does not find its bus is told where the engine's is", () => {
  const actor = path.dirname(save('lonely/index.js', "require('@mapless/bus-prioritize-links');"));
  const compiled = { code: "module.exports = () => require('lonely');", modules: [{ name: 'lonely', folder: actor }] };
  expect(() => instantiate(compiled, [ENGINE], {})).toThrow(
    /lonely needs @mapless\/bus-prioritize-links beside it.*npm install \/.*node_modules\/@mapless\/bus-prioritize-links$/u,
  );
});

describe('reading a file', () => {
  let installed;
  beforeAll(async () => (installed = await Installed.around([ENGINE])));

  test.each([
    ['{\n"import": "x",\n}', 'at line 3: this is not JSON'],
    ['[]', 'a configuration is a JSON object'],
    [{ import: 'mcqs:config/config-defualt.json' }, 'at import: cannot import "mcqs:config/config-defualt.json"'],
    [{ import: 'http://127.0.0.1/engine.json' }, 'it is in no installed package'],
    [{ imports: DEFAULT }, 'at imports: there is no parameter'],
    [{ '@context': 'http://127.0.0.1/context' }, 'at @context: no installed package has'],
    [withActor({ '@type': 'ActorMissing' }), 'at actors[0].@type: no installed package has the type "ActorMissing"'],
    [withActor({ '@type': 'ActorPrioritizeLinksFixed', ordre: 'random' }), 'at actors[0].ordre: there is no parameter'],
    [{ '@graph': [withDefaults({ maxDocuments: 'few' })] }, 'at @graph[0].defaults: --max-documents'],
  ])('%j is a mistake', (content, problem) => {
    const file = save('mistake.json', content);
    expect(() => readAll(file, installed)).toThrow(`Error in ${file}`);
    expect(() => readAll(file, installed)).toThrow(problem);
  });

  test('files that import each other are read once', () => {
    const files = [save('a.json', { import: 'b.json' }), save('b.json', { import: './a.json' })];
    expect(readAll(files[0], installed).map(({ file }) => file)).toEqual(files);
  });

  test.each(['ranking-2016', 'solid', 'config-default.json'])('%s has no mistake', name => {
    expect(() => readAll(configFile(name, CONFIGS).file, installed)).not.toThrow();
  });
});

test("a file can override one of Comunica's parsers, and a page is still read once", async () => {
  const override = {
    '@type': 'Override',
    overrideInstance: { '@id': 'urn:comunica:default:rdf-parse/actors#shaclc' },
    overrideParameters: { '@type': 'ActorRdfParseShaclc', priorityScale: 0.5 },
  };
  const config = save('parsers.json', { import: DEFAULT, '@graph': [override] });
  const page = save('page.html', '<p itemscope><b itemprop="urn:p">once</b></p>');
  const { ended } = start(['--config', config, '-t', 'csv', page, 'SELECT ?o { ?s ?p ?o }'], env);
  expect(await ended).toMatchObject({ status: 0, stdout: 'o\r\nonce\r\n' });
}, 180_000);

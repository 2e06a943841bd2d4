import { QueryEngineFactory } from '@mapless/query-sparql';
import { QueryEngine as SolidEngine } from '@mapless/query-sparql-solid';
import { documentsWeb, folderWeb, serveWeb, webFetch } from '@mapless/web';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { inFolder } from '../support/command';
import { engine, TinyWeb } from '../support/tinyWeb';
import { examplesOf, PAGES, ROOT, runScript } from './examples';
import { Terminal } from './Terminal';

const read = file => readFileSync(path.join(ROOT, file), 'utf8');
const SKOS = 'PREFIX skos: <http://www.w3.org/2004/02/skos/core#>';
const TIME = '"2024-07-01T00:00:00Z"^^<http://www.w3.org/2001/XMLSchema#dateTime>';
const ROME = '<http://nomisma.org/id/rome> <urn:name> "found" .';

/** What the hosts that the examples name would serve. The manual's queries find the word "found" here. */
const ELSEWHERE = {
  'data/': '<> <http://www.w3.org/ns/ldp#contains> <ann> .',
  'data/ann': '<ann> <name> "found" .',
  readings: `<#1> <http://purl.org/dc/terms/created> ${TIME} ; <http://example.org/value> "found" .`,
  'alice/profile/card': '<#me> <http://www.w3.org/ns/pim/space#storage> <../> .',
  'alice/': '<#note> <http://schema.org/text> "found" .',
  'id/athens': `${SKOS} <athens> skos:broader <attica> .`,
  'id/attica': `${SKOS} <attica> skos:prefLabel "Attica"@en ; skos:broader <europe> .`,
  'id/europe': `${SKOS} <europe> skos:prefLabel "Europe"@en .`,
};

/** Examples that need more than this suite has, and the suites that read them from their pages. */
const RUN_ELSEWHERE = [
  ({ page }) => /getting-started|why|focus|publishing|writing-an-actor|adding-a-format/u.test(page), // guides.test.ts
  ({ page }) => /asking-for-less|enriching-a-table|live-queries/u.test(page), // guides.test.ts
  ({ page }) => /solid-app|updates/u.test(page), // test/solid
  ({ code }) => code.includes('logIn('), // test/solid
  ({ code }) => code.includes("from '@comunica/query-sparql'"), // test/ecosystem
  ({ code }) => code.includes('ActorMetadataCacheJson'), // test/ecosystem
];

const examples = PAGES.flatMap(examplesOf).filter(example => !RUN_ELSEWHERE.some(is => is(example)));
const inLanguage = (...languages) => examples.filter(({ language }) => languages.includes(language));
const isNpm = ({ code }) => /^(?:#.*\n)?npm /u.test(code);

let sample, elsewhere;
beforeAll(async () => {
  sample = await serveWeb(folderWeb(path.join(ROOT, 'test/demo/web')));
  elsewhere = await serveWeb(documentsWeb(ELSEWHERE));
});
afterAll(() => Promise.all([sample.close(), elsewhere.close()]));

test('every example is of a kind that is run here', () => {
  const kinds = ['sh', 'ts', 'js', 'json', 'sparql', 'turtle', 'html', 'text'];
  expect(examples.filter(({ language }) => !kinds.includes(language))).toEqual([]);
});

const commands = inLanguage('sh').filter(example => !isNpm(example));
test.each([...new Set(commands.map(({ page }) => page))])('the commands of %s work', page =>
  inFolder(async folder => {
    const files = {
      'query.rq': `SELECT * { <${elsewhere.url}data/ann> <${elsewhere.url}data/name> ?name }`,
      'mappings.ttl': '',
      'nomisma/id/rome.ttl': ROME,
    };
    const hosts = [
      'https://example.org/',
      'https://pod.example/',
      ...(page === 'README.md' ? ['http://nomisma.org/'] : []),
    ];
    const addresses = new Map(hosts.map(host => [host, elsewhere.url])).set('cache.internal:6379', '127.0.0.1:1');
    const terminal = new Terminal(folder, files, addresses);
    try {
      let everything = '';
      for (const { code, output } of commands.filter(example => example.page === page)) {
        const printed = await terminal.run(code);
        expect(printed).toBe(output ?? printed);
        everything += printed;
      }
      expect(everything).toMatch(/found|Attica|Ada Lovelace/u);
    } finally {
      terminal.close();
    }
  }),
);

// These are what runs this suite, or take minutes, or are the steps of `npm run test:ecosystem`.
test('the npm scripts that the manual names exist', () => {
  const named = PAGES.flatMap(page => [...read(page).matchAll(/npm run ([\w:]+)/gu)].map(match => match[1]));
  expect(Object.keys(JSON.parse(read('package.json')).scripts)).toEqual(expect.arrayContaining(named));
});

test.each(inLanguage('ts', 'js').map(({ page, code }) => [page, code]))('a program of %s runs', async (_, code) => {
  const printed = [];
  const scope = {
    console: { log: (...values) => printed.push(values.join(' ')) },
    ...(code.includes('session.fetch') && {
      engine: new SolidEngine(),
      query: 'SELECT * { ?s ?p ?o }',
      sources: [elsewhere.url],
      session: { fetch },
    }),
  };
  await runScript(code.replaceAll('http://127.0.0.1:3000/', sample.url), scope);
  expect(printed.includes('Ada Lovelace')).toBe(/row\.get\('name'\)/u.test(code));
});

test('the store of metadata-cache.md is the one that test/ecosystem runs', () => {
  const files = ['cache-store/lib/index.ts', 'cache-store.json'].map(name => read(`test/ecosystem/fixtures/${name}`));
  expect(files.filter(text => !read('docs/metadata-cache.md').includes(text))).toEqual([]);
});

describe('JSON', () => {
  const json = inLanguage('json').map(({ page, code }) => ({ page, code, value: JSON.parse(code) }));
  const [reports, own, others] = [/"ended"/u, /"mcqs:config\/config-/u, /"ccqs:/u].map(kind =>
    json.filter(({ code }) => kind.test(code)),
  );

  test('is a report or a configuration', () => {
    expect([...reports, ...own, ...others]).toHaveLength(json.length);
  });

  test('a report has the fields of a real one', async () => {
    const web = new TinyWeb({ a: '<a> <p> 1 .' });
    await web.select('SELECT * { <a> ?p ?o }');
    expect(reports.map(({ value }) => Object.keys(value))).toEqual([Object.keys(web.report)]);
  });

  test.each(own.map(({ page, code }) => [page, code]))(
    'a configuration of %s gives an engine that answers',
    (_, code) =>
      inFolder(async folder => {
        const configPath = path.join(folder, 'engine.json');
        writeFileSync(configPath, code);
        const custom = await new QueryEngineFactory().create({ configPath });
        const web = new TinyWeb({ a: '<a> <p> <b> .', b: '<b> <p> 1 .' });
        expect(await custom.queryBoolean('ASK { <a> <p>/<p> 1 }', web.context())).toBe(true);
      }),
  );

  test('the configurations for other engines are those that test/ecosystem runs', () => {
    const fixtures = ['5', '2'].map(major => JSON.parse(read(`test/ecosystem/fixtures/comunica-${major}.json`)));
    expect(others.map(({ value }) => value)).toEqual(fixtures);
  });
});

test.each(inLanguage('sparql', 'turtle'))(
  'the $language of $page is well-formed, given its prefixes',
  async ({ language, code }) => {
    const prefixes = [...new Set(code.match(/(?<=[\s^])[a-z]+(?=:\w)/gu))]
      .map(name => `PREFIX ${name}: <urn:${name}:>\n`)
      .join('');
    const fetch = webFetch(documentsWeb({ doc: language === 'turtle' ? prefixes + code : '' }));
    const query = language === 'sparql' ? prefixes + code : 'SELECT * { ?s ?p ?o }';
    const rows = await engine.queryBindings(query, {
      fetch,
      sources: [`${fetch.url}doc`],
      follow: ['none'],
      strict: true,
    });
    expect((await rows.toArray()).length > 0).toBe(language === 'turtle');
  },
);

test('every link of the manual leads somewhere', () => {
  const anchorsOf = file =>
    [...read(file).matchAll(/^#+ (.*)/gmu)].map(([, title]) =>
      title
        .toLowerCase()
        .replaceAll(/[^\w -]/gu, '')
        .replaceAll(' ', '-'),
    );
  const broken = PAGES.flatMap(page =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/gu)].flatMap(([link, target, anchor]) => {
      const file = target ? path.join(path.dirname(page), target) : page;
      return existsSync(path.join(ROOT, file)) && (!anchor || anchorsOf(file).includes(anchor))
        ? []
        : [`${page}: ${link}`];
    }),
  );
  expect(broken).toEqual([]);
});

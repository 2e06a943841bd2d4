// Updates on the Community Solid Server and on Node Solid Server. Each test looks at the files that the server has stored.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { logIn } from '@mapless/query-sparql-solid';
import { Store } from 'oxigraph';
import { exampleWith } from '../manual/examples';
import * as nss from '../nss/NodeSolidServer';
import * as css from '../solid/SolidServer';
import { engine } from '../support/tinyWeb';

const P = 'PREFIX : <urn:task:> ';
const JSON_LD = 'application/ld+json';
const jsonLd = node => JSON.stringify({ '@context': { '@vocab': 'urn:task:' }, '@id': '#it', ...node });
const SWAP = 'DELETE { ?s :p ?o } INSERT { ?s :p "new" } WHERE { ?s :p ?o }';
const SVG =
  '<svg xmlns="http://www.w3.org/2000/svg" about="#it" rel="urn:task:k"><circle r="9"/><text property="urn:task:p">old</text></svg>';

const SERVERS = [
  ['the Community Solid Server', css.INSTALLED, css.SolidServer],
  ['Node Solid Server', nss.INSTALLED, nss.NodeSolidServer],
];

for (const [name, isInstalled, Server] of SERVERS) {
  const isCss = Server === css.SolidServer;

  (isInstalled || process.env.MAPLESS_REQUIRE_SOLID ? describe : describe.skip)(`on ${name}`, () => {
    let server, login, base, folder;
    let count = 0;

    async function put(file, body, type = 'text/turtle') {
      const response = await (login ?? globalThis).fetch(base + file, {
        method: 'PUT',
        headers: { 'content-type': type },
        body: type === 'text/turtle' ? `@prefix : <urn:task:> .\n${body}` : body,
      });
      expect(response.ok).toBe(true);
    }

    const update = (text, context) => engine.update(P + text, { baseIRI: base, write: true, login, ...context });
    const outcomes = ({ changes }) => changes.map(({ url, outcome }) => `${url.slice(base.length)} ${outcome}`);
    const files = (below = '') => readdirSync(path.join(folder, below)).filter(file => !file.endsWith('.meta'));
    const textOf = file => readFileSync(path.join(folder, file), 'utf8');

    /** The triples of a stored file, which has to be in this format. */
    function stored(file, format = 'text/turtle') {
      const store = new Store();
      store.load(textOf(file), { format, base_iri: base + file });
      const short = term =>
        term.termType === 'BlankNode' ? '_' : term.value.replace(base, '').replace('urn:task:', '');
      return store
        .match()
        .map(({ subject, predicate, object }) => [subject, predicate, object].map(short).join(' '))
        .sort();
    }

    beforeAll(async () => {
      server = new Server();
      await server.start();
      login = isCss ? await logIn(await server.createPod('alice')) : undefined;
    }, 300_000);
    beforeEach(async () => {
      const container = `alice/${count++}/`;
      [base, folder] = [server.url + container, path.join(server.folder, container)];
      await put('post.ttl', '<#it> :title "Post" ; :done false .');
    });
    afterAll(() => server?.stop());

    test("the manual's example ticks a task off", async () => {
      const [, text] = exampleWith('docs/updates.md', 'mapless-solid').split("'");
      expect(outcomes(await update(text, { sources: [base], follow: ['+containers'] }))).toEqual(['post.ttl written']);
      expect(stored('post.ttl')).toEqual(['post.ttl#it done true', 'post.ttl#it title Post']);
    });

    test.each([
      'true',
      '4.50',
      '1e3',
      '+7',
      '"colour"@en-GB',
      '"false"^^<http://www.w3.org/2001/XMLSchema#boolean>',
      '"4.50"^^<http://www.w3.org/2001/XMLSchema#decimal>',
      String.raw`"two\nlines, \"quoted\" \\u0041"`,
    ])('%s is replaced in Turtle', async literal => {
      await put('a.ttl', `<#it> :p ${literal} ; :kept 1 .`);
      await update(SWAP, { sources: [`${base}a.ttl`] });
      expect(stored('a.ttl')).toEqual(['a.ttl#it kept 1', 'a.ttl#it p new']);
    });

    test.each(['old', false, 7, 4.5, { '@value': 'colour', '@language': 'en-GB' }])(
      '%j is replaced in JSON-LD',
      async p => {
        await put('a.jsonld', jsonLd({ p, kept: 1 }), JSON_LD);
        await update(SWAP, { sources: [`${base}a.jsonld`] });
        expect(files()).toEqual(['a.jsonld', 'post.ttl']);
        expect(stored('a.jsonld', JSON_LD)).toEqual(['a.jsonld#it kept 1', 'a.jsonld#it p new']);
      },
    );

    test('JSON-LD keeps its triples when it gets more', async () => {
      await put('a.jsonld', jsonLd({ kept: 1 }), JSON_LD);
      await update('INSERT DATA { <a.jsonld#other> :at [ :hour 9 ] }');
      expect(stored('a.jsonld', JSON_LD)).toEqual(['_ hour 9', 'a.jsonld#it kept 1', 'a.jsonld#other at _']);
    });

    test.each([
      ['a.jsonld', JSON_LD, jsonLd({ k: { p: 'old' } })],
      ['a.svg', 'image/svg+xml', SVG],
    ])('a blank node of %s does not change, and the file stays', async (file, type, body) => {
      await put(file, body, type);
      await expect(update(SWAP, { sources: [base + file] })).rejects.toThrow(/^Nothing was written.*stored as/u);
      expect([files(), textOf(file)]).toEqual([[file, 'post.ttl'], body]);
    });

    const BY_HAND = '# By hand\n<#it> :k [ :p "old" ; :name "colour"@en-GB ; :price 4.50 ] . # checked';

    if (isCss) {
      test('a blank node in Turtle changes, and comments and spellings stay', async () => {
        await put('a.ttl', BY_HAND);
        await update(SWAP, { sources: [`${base}a.ttl`] });
        expect(stored('a.ttl')).toEqual(['_ name colour', '_ p new', '_ price 4.5', 'a.ttl#it k _']);
        expect(textOf('a.ttl')).toMatch(
          /^@prefix : <urn:task:> \.\n# By hand\n# checked\n(?=.*"colour"@en-GB).* 4\.50 /su,
        );
      });
    } else {
      test('a blank node in Turtle does not change, for want of a strong ETag', async () => {
        await put('a.ttl', BY_HAND);
        await expect(update(SWAP, { sources: [`${base}a.ttl`] })).rejects.toThrow('strong ETag');
        expect(textOf('a.ttl')).toContain(BY_HAND);
      });
    }

    test('documents and containers are created', async () => {
      const report = await update(
        'INSERT DATA { <new.ttl#it> :at [ :hour 9 ] . <deep/er.ttl#it> :n 1 } ; CREATE GRAPH <empty.ttl> ; CREATE GRAPH <box/>',
      );
      expect(outcomes(report)).toEqual(['box/', 'deep/er.ttl', 'empty.ttl', 'new.ttl'].map(file => `${file} written`));
      expect([stored('new.ttl'), stored('deep/er.ttl'), stored('empty.ttl'), files('box')]).toEqual([
        ['_ hour 9', 'new.ttl#it at _'],
        ['deep/er.ttl#it n 1'],
        [],
        [],
      ]);
    });

    test('a document with the name of JSON-LD is created, and can be changed', async () => {
      await update('INSERT DATA { <new.jsonld#it> :p "old" }');
      await update(SWAP, { sources: [`${base}new.jsonld`] });
      const [file] = files();
      expect(stored(file, file.endsWith('.jsonld') ? JSON_LD : 'text/turtle').join()).toMatch(/^\S*#it p new$/u);
    });

    test('a container gets a new member', async () => {
      const { changes } = await update('INSERT DATA { [] :title "Emma" }', { destination: base });
      const member = files().find(file => file !== 'post.ttl');
      expect(changes).toMatchObject([{ url: base + member.replace('$.ttl', ''), container: base, outcome: 'written' }]);
      expect(stored(member)).toEqual(['_ title Emma']);
    });

    test('documents are emptied and deleted, and a container only after its members', async () => {
      await put('box/a.jsonld', jsonLd({ p: 1, k: { p: 2 } }), JSON_LD);
      await put('box/b.ttl', '<#it> :k [ :p 1 ] .');
      await put('box/c.png', 'no picture', 'image/png');
      await put('kept.jsonld', jsonLd({ p: 'old' }), JSON_LD);
      await expect(update('DROP GRAPH <box/b.ttl> ; DROP GRAPH <box/>')).rejects.toThrow('has members');
      expect(files('box')).toHaveLength(3);
      const drops = ['box/a.jsonld', 'box/b.ttl', 'box/c.png', 'box/'].map(file => `DROP GRAPH <${file}>`);
      await update([...drops, 'CLEAR GRAPH <post.ttl>', 'CLEAR GRAPH <kept.jsonld>'].join(' ; '));
      expect([files(), stored('post.ttl'), stored('kept.jsonld', JSON_LD)]).toEqual([
        ['kept.jsonld', 'post.ttl'],
        [],
        [],
      ]);
    });

    test('a document that somebody has just edited is not deleted', async () => {
      const { fetch: send } = login ?? globalThis;
      let reads = 0;
      const fetch = async (url, init) => {
        const response = await send(url, init);
        await (url === `${base}post.ttl` && reads++ === 0 && put('post.ttl', '<#it> :title "Post, urgently" .'));
        return response;
      };
      const { report } = await update(
        'DROP GRAPH <post.ttl>',
        login ? { login: { ...login, fetch } } : { fetch },
      ).catch(error => error);
      expect([outcomes(report), stored('post.ttl')]).toEqual([
        ['post.ttl conflict'],
        ['post.ttl#it title Post, urgently'],
      ]);
    });

    test.each([
      ['', '.meta'],
      ['c.png', 'c.png.meta'],
      ['c.txt', 'c.txt.meta'],
    ])('what is said of <%s> goes to %s', async (file, description) => {
      await put('c.png', 'no picture', 'image/png');
      await put('c.txt', 'Some words', 'text/plain');
      await update(`INSERT DATA { <${file}> :title "Trips", "Tours" . <other.ttl> :n 1 }`);
      await update(`DELETE DATA { <${file}> :title "Tours" }`);
      // Node Solid Server answers 404 for the description of a file, so nobody can find a triple there to delete.
      const titles = isCss || !file ? ['Trips'] : ['Tours', 'Trips'];
      expect(stored(description).filter(triple => triple.includes('title'))).toEqual(
        titles.map(title => `${file} title ${title}`),
      );
      expect([textOf('c.png'), textOf('c.txt'), existsSync(path.join(folder, 'index.html'))]).toEqual([
        'no picture',
        'Some words',
        false,
      ]);
    });
  });
}

// Whole documents, containers and descriptions.
import { mapless } from '../support/command';
import { closeServers, listen, TURTLE } from '../support/servers';
import { BASE, short } from '../support/tinyWeb';
import { status, WritableWeb } from './WritableWeb';

const PICTURE = { 'content-type': 'image/png', etag: '"0"', link: '<pic.meta>; rel="describedby"' };
const pod = () =>
  new WritableWeb(
    { a: '<a> <p> 1 .', 'c/': '', 'c/.meta': '<./> <title> "Old" .', 'c/m': '<m> <p> 2 .', pic: '' },
    {
      onRead: name =>
        name === 'pic' ? new Response('', { headers: PICTURE }) : name === 'moved' && status(303, { location: 'a' }),
    },
  );
const BEFORE = pod().state;

afterEach(closeServers);

test.each([
  ['DROP GRAPH <a>', ['DELETE a'], { a: undefined }],
  ['DROP GRAPH <pic>', ['DELETE pic'], { pic: undefined }],
  ['DROP GRAPH <c/m> ; DROP GRAPH <c/>', ['DELETE c/m', 'DELETE c/'], { 'c/m': undefined, 'c/': undefined }],
  ['CLEAR GRAPH <a>', ['PATCH a'], { a: '' }],
  ['CREATE GRAPH <b>', ['PUT b'], { b: '' }],
  ['INSERT DATA { <d/x> <p> 1 } ; CREATE GRAPH <d/>', ['PUT d/', 'PATCH d/x'], { 'd/': '', 'd/x': 'd/x p 1' }],
  ['DROP GRAPH <a> ; INSERT DATA { <a> <p> 2 }', ['PATCH a'], { a: 'a p 2' }],
  [
    'INSERT { <b> <p> ?o } WHERE { <a> <p> ?o } ; DROP GRAPH <a>',
    ['PATCH b', 'DELETE a'],
    { a: undefined, b: 'b p 1' },
  ],
  ['CREATE GRAPH <b> ; DROP GRAPH <b>', [], {}],
  ['DROP SILENT GRAPH <b> ; CLEAR SILENT GRAPH <b> ; CREATE SILENT GRAPH <a> ; DROP SILENT GRAPH <c/>', [], {}],
  ['INSERT DATA { <pic> <title> "Sea" }', ['PATCH pic.meta'], { 'pic.meta': 'pic title Sea' }],
  ['INSERT DATA { <c/> <c/title> "Trips" }', ['PATCH c/.meta'], { 'c/.meta': 'c/ c/title Old, c/ c/title Trips' }],
  ['DELETE WHERE { <c/> <c/title> ?t }', ['PATCH c/.meta'], { 'c/.meta': '' }],
  ['DELETE DATA { GRAPH <c/> { <c/> <c/title> "Old" } }', ['PATCH c/.meta'], { 'c/.meta': '' }],
  [
    'INSERT DATA { <c/> <n> 1 } ; DELETE { <c/> <n> ?n } INSERT { <a> <n> ?n } WHERE { <c/> <n> ?n }',
    ['PATCH a'],
    { a: 'a n 1, a p 1' },
  ],
])('%s', async (update, writes, changed) => {
  const web = pod();
  const { changes } = await web.update(update);
  expect([web.writes, web.state]).toEqual([writes, { ...BEFORE, ...changed }]);
  expect(changes.map(({ url, dropped }) => `${short(url)} ${dropped ?? false}`)).toEqual(
    writes.map(write => `${write.split(' ')[1]} ${write.startsWith('DELETE')}`),
  );
});

test.each([
  ['DROP GRAPH <c/>', 'a container that has members'],
  ['DROP GRAPH <c/m> ; INSERT DATA { <c/n> <p> 1 } ; DROP GRAPH <c/>', 'a container that has members'],
  ['DROP GRAPH <b>', 'no such document'],
  ['DROP GRAPH <a#it>', 'not the URL of a document'],
  ['DROP GRAPH <moved>', 'not the URL of a document'],
  ['CLEAR GRAPH <c/>', 'it is a container'],
  ['CLEAR GRAPH <pic>', 'binary file'],
  ['CREATE GRAPH <a>', 'exists already'],
  ['CREATE GRAPH <d/> ; INSERT DATA { <d/> <p> 1 }', 'no description yet'],
  ['DELETE WHERE { <c/> <http://www.w3.org/ns/ldp#contains> ?m }', 'the server puts it there'],
  ['DROP ALL', 'but not DROP ALL'],
  ['CLEAR NAMED', 'but not CLEAR NAMED'],
  ['DROP SILENT DEFAULT', 'but not DROP DEFAULT'],
])('%s is refused whole', async (update, message) => {
  const web = pod();
  await expect(web.update(`INSERT DATA { <a> <p> 9 } ; ${update}`)).rejects.toThrow(message);
  expect(web.writes).toEqual([]);
});

test('a container as the destination gets one new member, whose URL is reported', async () => {
  const web = pod();
  const { changes } = await web.update('INSERT DATA { [] <title> "Emma" } ; INSERT DATA { <a> <p> 2 }', {
    destination: `${BASE}c/`,
  });
  expect([web.writes, web.state['c/member']]).toEqual([['POST c/'], '_ title Emma, a p 2']);
  expect(changes).toMatchObject([
    { url: `${BASE}c/member`, container: `${BASE}c/`, created: true, outcome: 'written' },
  ]);
});

test('an edit that matches nothing resolves to a report without changes', async () => {
  expect(await pod().update('DELETE WHERE { <a> <q> ?o }')).toMatchObject({ complete: true, changes: [] });
});

test('--dry-run shows what becomes of whole documents', async () => {
  const methods = new Set();
  const { url } = await listen(({ method, url: path }, response) => {
    methods.add(method);
    const link = path === '/c/' && { link: '<http://www.w3.org/ns/ldp#Container>; rel="type"' };
    response.writeHead(path === '/new/' ? 404 : 200, { ...TURTLE, ...link }).end('<urn:s> <urn:p> "x" .');
  });
  const update = 'DROP GRAPH <a> ; CLEAR GRAPH <b> ; CREATE GRAPH <new/> ; INSERT DATA { <urn:s> <urn:p> "y" }';
  const { stdout } = await mapless('-b', url, '--dry-run', '--destination', `${url}c/`, update);
  expect(stdout.replaceAll(url, '').split('\n')).toEqual([
    ...['--- /dev/null', '+++ new/'],
    ...['--- /dev/null', '+++ c/ (a new member)', '+<urn:s> <urn:p> "y" .'],
    ...['--- b', '+++ b', '-<urn:s> <urn:p> "x" .'],
    ...['--- a', '+++ /dev/null', '-<urn:s> <urn:p> "x" .', ''],
  ]);
  expect([...methods]).toEqual(['GET']);
});

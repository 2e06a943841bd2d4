// The command in a real terminal, which tmux provides and reads back.
import { mapless } from '../support/command';
import { closeServers, listen, TURTLE } from '../support/servers';
import { hasTmux, inTerminal } from '../support/terminal';

const PROGRESS = /\d+ documents?, \d+ queued/u;
const LABEL = '<http://www.w3.org/2000/01/rdf-schema#label>';

/** A Web whose second document waits for `release`. */
async function slowWeb() {
  let release;
  const held = new Promise(resolve => (release = resolve));
  const { url } = await listen(async (request, response) => {
    await (request.url === '/slow' && held);
    const body = `<#it> ${LABEL} "${'京都 '.repeat(request.url === '/slow' ? 20 : 1).trim()}"@ja ; a <http://xmlns.com/foaf/0.1/Agent> ; <urn:x:next> </slow#it> .`;
    response.writeHead(request.url === '/gone' ? 404 : 200, TURTLE).end(body);
  });
  return { url, release };
}

afterEach(closeServers);

(hasTmux() ? describe : describe.skip)('on a terminal', () => {
  test('the table fits, and the progress line makes way for it', async () => {
    const { url, release } = await slowWeb();
    const query = `PREFIX web: <${url}slow#> SELECT * { ?who ${LABEL} ?name ; a ?class . <${url}#it> <urn:x:next> ?who }`;
    await inTerminal(`--within ${url} '${query}'`, async screen => {
      expect(await screen(PROGRESS)).toMatch(PROGRESS);
      release();
      expect((await screen(/ended/u)).replace(/\d+ ms/u, '… ms').split('\n')).toEqual([
        'who     name                                      class',
        '------  ----------------------------------------  ----------',
        `web:it  ${'京都 '.repeat(8)}  foaf:Agent`,
        `        ${'京都 '.repeat(8).trim()}`,
        `        ${'京都 '.repeat(4).trim()}@ja`,
        'mapless: 1 row from 2 documents in … ms',
        'ended',
      ]);
    });
  });

  test('rows that come through a pipe never meet the progress line', async () => {
    const { url, release } = await slowWeb();
    await inTerminal(
      `${url} --within ${url} -t csv 'SELECT ?class { ?s a ?class ; <urn:x:next> ?o }' | (sleep 0.3; cat)`,
      async screen => {
        expect(await screen(/Agent/u)).toBe('class\nhttp://xmlns.com/foaf/0.1/Agent');
        release();
        expect(await screen(/ended/u)).not.toMatch(PROGRESS);
      },
    );
  });
});

test('an empty answer is explained, a log has no colours, and --quiet says nothing', async () => {
  const { url } = await slowWeb();
  const args = [url, `${url}gone`, '-t', 'csv', 'SELECT ?n { ?s rdfs:lable ?n }'];
  const [plain, quiet] = await Promise.all([mapless(...args, '-l', 'info'), mapless(...args, '--quiet')]);
  expect(plain.stderr).toMatch(
    /Assumed PREFIX rdfs:[^]*INFO: Fetched[^]*no rows, and this is why:\n {2}- No triple matches/u,
  );
  expect(plain.stderr).not.toContain('\u001B');
  expect(quiet).toEqual({ status: 0, stdout: 'n\r\n', stderr: '' });
});

test('--help fits on two screens, and --help-all has the rest', async () => {
  const [short, all] = await Promise.all([mapless('--help'), mapless('--help-all')]);
  expect(short.stdout).toMatch(/^(?:.{0,80}\n){30,48}$/u);
  expect([short, all].map(({ stdout }) => stdout.includes('--cache-seeds'))).toEqual([false, true]);
});

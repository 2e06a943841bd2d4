import { documentsWeb, serveWeb } from '@mapless/web';
import { once } from 'node:events';
import { mapless, start } from '../support/command';

const DOCUMENTS = {
  a: '<a> <knows> <b> . <x> <name> "X" . <y> <name> "Y" . <z> <knows> <a> .',
  b: '<b> <name> "B" .',
};

test('a pattern that asks for backlinks gives one notice, and the status is 0', async () => {
  const web = await serveWeb(documentsWeb(DOCUMENTS));
  try {
    expect(await mapless('--focus', '-b', web.url, '-t', 'csv', 'SELECT * { ?who <knows> <a> }')).toEqual({
      status: 0,
      stdout: `who\r\n${web.url}z\r\n`,
      stderr: expect.stringMatching(/^mapless: Rows may be missing: \{ \?who \S+ \S+ \} can have[^\n]*\n$/u),
    });
    expect(web.requests).toHaveLength(1);
  } finally {
    await web.close();
  }
});

test('the progress line of the default walk tells how much of the queue is in demand', async () => {
  const latency = url => (url.endsWith('/a') ? undefined : new Promise(() => undefined));
  const web = await serveWeb(documentsWeb({ a: '<a> <knows> <b>, <c> . <x> <name> "X" . <y> <name> "Y" .' }), {
    latency,
  });
  const { child, ended } = start(
    ['-b', web.url, '--priority', 'bfs', '--concurrency', '1', 'SELECT * { <a> <knows>/<name> ?name }'],
    { TERM: 'xterm', NODE_OPTIONS: `--require ${JSON.stringify(require.resolve('../support/progressLine'))}` },
  );
  try {
    let line = '';
    while (!line.includes('1 document')) {
      [line] = await once(child.stderr, 'data');
    }
    expect(line).toMatch(/1 document, \d queued \(1 in demand\), 0 rows/u);
  } finally {
    child.kill();
    await Promise.all([ended, web.close()]);
  }
});

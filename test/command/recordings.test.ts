import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { documentsWeb, serveWeb } from '@mapless/web';
import { inFolder, mapless } from '../support/command';
import { serve } from '../support/serve';

test('a recorded comparison is repeated, queried and served after its Web has gone', () =>
  inFolder(async folder => {
    const web = await serveWeb(documentsWeb({ hub: '<hub> <has> <a>, <gone>, <z> .', a: '', z: '<z> <is> "Z" .' }));
    const [queryFile, file] = ['q.rq', 'run.warc.gz'].map(name => path.join(folder, name));
    const query = `BASE <${web.url}> SELECT ?n { <hub> <has>/<is> ?n }`;
    writeFileSync(queryFile, query);
    const first = await mapless('compare', queryFile, '--record', file).finally(() => web.close());
    expect(first).toMatchObject({ status: 0, stdout: expect.stringMatching(/^bfs +1 +4 [^]*^4 requests went/mu) });
    const [again, one] = await Promise.all([
      mapless('compare', queryFile, '--replay', file),
      mapless('-f', queryFile, '--replay', file, '-t', 'text/csv'),
    ]);
    expect(again.stdout).toBe(first.stdout.replace('4 requests', '0 requests'));
    expect(one.stdout).toBe('n\r\nZ\r\n');

    const server = await serve(['--replay', file, '--allow-private', web.url, '--workers', '1']);
    const answers = await Promise.all(
      [{}, { record: file }, { replay: file }].map(async options => {
        const url = `${server.url}sparql?${new URLSearchParams({ query, ...options })}`;
        return (await fetch(url, { headers: { accept: 'text/csv' } })).text();
      }),
    ).finally(() => server.stop());
    expect(answers).toEqual([
      'n\r\nZ\r\n',
      expect.stringContaining('Only the operator can set record'),
      expect.stringContaining('Only the operator can set replay'),
    ]);
    expect((await mapless('serve', '--port', '0', '--record', file)).stderr).toContain('--record is for one query');
  }));

import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { inFolder, mapless } from '../support/command';

test('compare runs each of two configurations', () =>
  inFolder(async folder => {
    const [data, query, report] = ['data.ttl', 'q.rq', 'r.json'].map(name => path.join(folder, name));
    writeFileSync(data, '<urn:a> <urn:p> 1 .');
    writeFileSync(query, 'SELECT * { ?s ?p ?o }');
    const configs = ['default', 'solid'].map(name =>
      require.resolve(`@mapless/config-query-sparql/config/config-${name}.json`),
    );
    await mapless('compare', data, query, ...configs.flatMap(file => ['--config', file]), '--report', report);
    const lines = JSON.parse(readFileSync(report, 'utf8'));
    expect(lines.map(({ strategy, rows }) => [strategy, rows])).toEqual(configs.map(file => [file, 1]));
  }));

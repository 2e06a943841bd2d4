import path from 'node:path';

// By name and not by `__dirname`, which is another inside the command's bundle.
export const ENGINE = path.dirname(require.resolve('@mapless/query-sparql/package.json'));
export const CONFIGS = path.dirname(require.resolve('@mapless/config-query-sparql/package.json'));
export const BUNDLE = path.join(ENGINE, 'dist', 'main.js');

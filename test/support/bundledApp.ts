import { build } from 'esbuild';
import path from 'node:path';
import { listen } from './servers';

export interface IApp {
  url: string;
  /** The text of the scripts that have been requested since the last call. */
  takeLoaded(): string;
}

/** Bundles a module as an app's bundler would, with a chunk for each `import()`, and serves a page that runs it. */
export async function serveApp(code: string): Promise<IApp> {
  const { outputFiles } = await build({
    stdin: { contents: code, resolveDir: __dirname },
    outdir: '/',
    bundle: true,
    splitting: true,
    format: 'esm',
    write: false,
    logLevel: 'error',
  });
  const scripts = new Map(outputFiles.map(file => [`/${path.basename(file.path)}`, file.text]));
  const { url, paths } = await listen((request, response) => {
    const script = scripts.get(request.url!);
    response.writeHead(200, { 'content-type': `text/${script ? 'javascript' : 'html'}; charset=utf-8` });
    response.end(script ?? '<!doctype html><main></main><script type="module" src="/stdin.js"></script>');
  });
  return {
    url,
    takeLoaded: () =>
      paths
        .splice(0)
        .map(name => scripts.get(name))
        .join('\n'),
  };
}

// Users' projects in a temporary folder. Each is installed once, when a part first asks for it.
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { closeServers, listen } from '../support/servers';

export const ROOT = path.join(__dirname, '..', '..');
export const FIXTURES = path.join(__dirname, 'fixtures');
export const LOOPBACK_ONLY = require.resolve('../support/loopbackOnly');

const TEMP = realpathSync(mkdtempSync(path.join(tmpdir(), 'mapless-ecosystem-')));

/** Without what `npm run` adds, which would lead back to the checkout. */
export const ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(?:cache|registry)$)/u.test(name)),
  ),
  XDG_CACHE_HOME: path.join(TEMP, 'cache'),
};

export function cleanUp(): void {
  closeServers();
  rmSync(TEMP, { recursive: true, force: true });
}

export function emptyFolder(name: string): string {
  const folder = path.join(TEMP, name);
  mkdirSync(folder);
  return folder;
}

export async function run(cwd: string, command: string, args: string[], env = {}): Promise<string> {
  try {
    return (await promisify(execFile)(command, args, { cwd, env: { ...ENV, ...env } })).stdout;
  } catch (cause) {
    const { message, stdout } = cause as Error & { stdout?: string };
    throw new Error(`${message}${stdout ?? ''}`, { cause });
  }
}

/** Runs Node.js, unable to connect anywhere but loopback. */
export function node(cwd: string, ...args: string[]): Promise<string> {
  return run(cwd, process.execPath, ['--require', LOOPBACK_ONLY, ...args]);
}

/** npm asks the registry even about packages that it has been given, so ours is a server that has none. */
export async function install(folder: string, ...args: string[]): Promise<void> {
  const registry = await listen((_, response) => response.writeHead(404).end());
  const settings = ['--prefix', folder, '--prefer-offline', '--no-audit', '--no-fund'];
  await run(folder, 'npm', ['install', ...settings, ...args], { 'npm_config_@mapless:registry': registry.url });
}

function once<T>(make: () => Promise<T>): () => Promise<T> {
  let made: Promise<T> | undefined;
  return () => (made ??= make());
}

const packed = once(async () => {
  const folder = emptyFolder('tarballs');
  await run(ROOT, 'npm', ['pack', '--workspaces', '--ignore-scripts', '--silent', '--pack-destination', folder]);
  return readdirSync(folder).map(name => path.join(folder, name));
});

/** An empty folder, after the tarballs were installed. */
export const plainProject = once(async () => {
  const folder = emptyFolder('plain');
  await install(folder, '--ignore-scripts', ...(await packed()));
  return folder;
});

/** A project that is described in the folder `name` here, after the tarballs that `wanted` picks were installed. */
function project(name: string, wanted: RegExp): () => Promise<string> {
  return once(async () => {
    const folder = emptyFolder(name);
    cpSync(path.join(__dirname, name), folder, { recursive: true });
    cpSync(FIXTURES, folder, { recursive: true });
    await install(folder, '--ignore-scripts', ...(await packed()).filter(file => wanted.test(path.basename(file))));
    return folder;
  });
}

/** With Node.js 24 and Vite. */
export const comunica5Project = project('comunica-5', /./u);
export const comunica2Project = project('comunica-2', /^mapless-(?:model|actor-rdf-resolve-quad-pattern-traverse)-/u);

/** The tarball of the third party's package in `fixtures/NAME`, built against the installed packages as its author would. */
export async function thirdPartyPackage(name: string): Promise<string> {
  const folder = path.join(await plainProject(), name);
  cpSync(path.join(FIXTURES, name), folder, { recursive: true, filter: file => !/\.(?:js|d\.ts)$/u.test(file) });
  const settings = '--strict --declaration --skipLibCheck --target es2023 --module nodenext'.split(' ');
  await node(folder, require.resolve('typescript/bin/tsc'), ...settings, 'lib/index.ts');
  await node(folder, require.resolve('componentsjs-generator/bin/componentsjs-generator.js'), '--lenient');
  return path.join(folder, (await run(folder, 'npm', ['pack', '--silent'])).trim());
}

export const thirdPartyActor = once(() => thirdPartyPackage('actor'));

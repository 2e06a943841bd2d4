import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { preProcessFile } from 'typescript';

const ROOT = path.join(__dirname, '..');
const read = (...parts) => readFileSync(path.resolve(ROOT, ...parts), 'utf8');
const filesIn = (folder, pattern) =>
  existsSync(path.join(ROOT, folder))
    ? readdirSync(path.join(ROOT, folder), { recursive: true, encoding: 'utf8' })
        .filter(name => pattern.test(name))
        .map(name => path.join(ROOT, folder, name))
    : [];

const FOLDERS = ['packages', 'engines']
  .flatMap(group => readdirSync(path.join(ROOT, group)).map(name => `${group}/${name}`))
  .filter(folder => existsSync(path.join(ROOT, folder, 'package.json')));
const CONFIGS = 'engines/config-query-sparql/config';

/** What Comunica's components bring in as their defaults, with no configuration naming it. */
const IMPLIED = ['logger-void', 'bus-function-factory', 'bus-http-invalidate', 'bus-query-operation', 'core'].map(
  name => `@comunica/${name}`,
);

function importedBy(file) {
  const names = preProcessFile(read(file), true, true).importedFiles.map(({ fileName }) => fileName);
  const resolved = [...read(file).matchAll(/require\.resolve\('([^']+)'/gu)].map(([, name]) => name);
  return [...names, ...resolved]
    .filter(name => !name.startsWith('.') && !isBuiltin(name))
    .map(name => /^(?:@[^/]+\/)?[^/]+/u.exec(name)[0]);
}

function configuredBy(file) {
  const own = [...read(file).matchAll(/bundles\/npm\/((?:@[^/]+\/)?[^/]+)\//gu)].map(([, name]) => name);
  const imports = [...read(file).matchAll(/"ccqs:([^"]+)"/gu)].map(([, name]) =>
    require.resolve(`@comunica/config-query-sparql/${name}`),
  );
  return [...own, ...imports.flatMap(configuredBy)];
}

describe.each(FOLDERS)('%s', folder => {
  const manifest = JSON.parse(read(folder, 'package.json'));

  test('declares the packages that it uses, and no others', () => {
    const code = ['lib', 'bin'].flatMap(part => filesIn(`${folder}/${part}`, /(?<!\.d)\.ts$/u)).flatMap(importedBy);
    const isWired = /^engines\/(?:config-)?query-sparql$/u.test(folder);
    const wiring = isWired ? filesIn(CONFIGS, /\.json$/u).flatMap(configuredBy) : [];
    const implied = folder.startsWith('engines/') ? IMPLIED : [];
    const used = new Set([...code, ...wiring, ...implied].filter(name => name !== manifest.name));
    expect(Object.keys(manifest.dependencies ?? {}).sort()).toEqual([...used].sort());
  });

  test('exports its actors and what docs/api.md promises, and nothing else', () => {
    const row = new RegExp(`^\\| \`${path.basename(folder)}\` \\|([^|]*)`, 'mu').exec(read('docs/api.md'));
    const exported = Object.keys(manifest.main ? jest.requireActual(manifest.name) : {});
    expect(exported.filter(name => !name.startsWith('Actor')).sort()).toEqual(row?.[1].match(/\w+/gu) ?? []);
  });

  test('has a map of exports, whose files are there, and which opens nothing under lib/ by that path', () => {
    const { exports } = manifest;
    const files = Object.values(exports).flatMap(target =>
      typeof target === 'string' ? target : Object.values(target),
    );
    expect(files.filter(file => !existsSync(path.join(ROOT, folder, file.replace('*', ''))))).toEqual([]);
    expect(Object.keys(exports).filter(name => name.startsWith('./lib'))).toEqual([]);
  });

  test('has its README and the licence, and packs what it points to', () => {
    expect(read(folder, 'README.md')).toContain(`# ${manifest.name}\n`);
    expect(manifest.license).toBe('MIT');
    expect(read(folder, 'LICENSE')).toBe(read('LICENSE'));
    const needed = [
      ...(manifest.main ? ['lib/**/*.js', 'lib/**/*.d.ts'] : []),
      ...Object.values(manifest.bin ?? {}),
      ...['components', 'config', 'dist'].filter(part => existsSync(path.join(ROOT, folder, part))),
    ];
    expect(manifest.files).toEqual(expect.arrayContaining(needed));
  });
});

test('no package has dependencies installed inside it, which the install from git would lose', () => {
  // The mend is to pin the version that the package needs in the root's devDependencies.
  const { packages } = JSON.parse(read('package-lock.json'));
  const nested = Object.keys(packages).filter(at => /^(?:packages|engines)\/[^/]+\/node_modules\//u.test(at));
  expect(nested.filter(at => !packages[at].dev)).toEqual([]);
});

test("another engine gets every bus and actor of the default one, but for Comunica's own", () => {
  const filesOf = name =>
    name.includes('comunica') ? [] : (JSON.parse(read(CONFIGS, name)).import?.flatMap(inConfigs) ?? [name]);
  const inConfigs = imported => filesOf(imported.replace('mcqs:config/', ''));
  expect(filesOf('add-traversal.json').sort()).toEqual(filesOf('config-default.json').sort());
});

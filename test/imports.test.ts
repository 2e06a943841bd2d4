import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { preProcessFile } from 'typescript';

const ROOT = path.join(__dirname, '..');
const SOURCES = ['packages', 'engines']
  .flatMap(group =>
    readdirSync(path.join(ROOT, group), { recursive: true, encoding: 'utf8' }).map(name =>
      path.join(ROOT, group, name),
    ),
  )
  .filter(file => /\/(?:lib|page)\/.*(?<!\.d)\.ts$/u.test(path.relative(ROOT, file)));

/** The explorer's page is an app over the engine. The package holds only its bundle, and depends on none of its imports. */
const packageOf = file => path.relative(ROOT, file).replace('explorer/page/', 'page/').split(path.sep)[1];

/** The files of Mapless that a file imports, for their types too. */
function importsOf(file) {
  return preProcessFile(readFileSync(file, 'utf8'))
    .importedFiles.map(({ fileName }) => fileName)
    .filter(name => /^(?:\.|@mapless\/)/u.test(name))
    .map(name =>
      name.startsWith('.') ? `${path.resolve(file, '..', name)}.ts` : require.resolve(name).replace(/\.js$/u, '.ts'),
    )
    .filter(target => SOURCES.includes(target));
}

/** One circle for each edge that closes one. */
function circlesIn(edges) {
  const [circles, done] = [[], new Set()];
  function visit(node, trail) {
    if (trail.includes(node)) {
      circles.push([...trail.slice(trail.indexOf(node)), node].join(' → '));
    } else if (!done.has(node)) {
      edges.get(node)?.forEach(next => visit(next, [...trail, node]));
      done.add(node);
    }
  }
  edges.forEach((_, node) => visit(node, []));
  return circles;
}

const imports = new Map(SOURCES.map(file => [file, importsOf(file)]));
const crossing = [...imports].flatMap(([file, targets]) =>
  targets.filter(target => packageOf(target) !== packageOf(file)).map(target => [file, target]),
);

test('finds a circle where there is one', () => {
  expect(circlesIn(new Map(Object.entries({ a: ['b'], b: ['c'], c: ['b'] })))).toEqual(['b → c → b']);
  expect(crossing.length).toBeGreaterThan(500);
});

test('no file imports itself through others', () => {
  expect(circlesIn(imports)).toEqual([]);
});

test('no package imports itself through others', () => {
  const edges = new Map();
  crossing.forEach(([file, target]) =>
    edges.set(packageOf(file), new Set(edges.get(packageOf(file))).add(packageOf(target))),
  );
  expect(circlesIn(edges)).toEqual([]);
});

test('no actor but the adapters loads the inside of a package, not even with import()', () => {
  const isPlainActor = file => /^actor-(?!.*-traverse$)/u.test(packageOf(file));
  expect(crossing.filter(([file, target]) => isPlainActor(file) && path.basename(target) !== 'index.ts')).toEqual([]);
});

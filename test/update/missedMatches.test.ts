// What an update may write when its walk can have missed matches.
import { times } from '../support/mockEndpoint';
import { BASE, engine } from '../support/tinyWeb';
import { status, WritableWeb } from './WritableWeb';

const tasks = habits =>
  new WritableWeb(
    {
      list: '<list> <item> <t1> ; <closed> true .',
      t1: '<t1> <title> "one" ; <needs> <t2> ; <flag> true .',
      t2: '<t2> <needs> <t1> .',
    },
    habits,
  );
const UNNEEDED =
  'DELETE { ?t <title> ?n } WHERE { <list> <item> ?t . ?t <title> ?n FILTER NOT EXISTS { ?o <needs> ?t } }';
const UNFLAG = 'DELETE { ?t <flag> true } WHERE { <list> <item> ?t }';

test('focus deletes nothing that an unseen backlink would keep, unless it is forced', async () => {
  const web = tasks();
  await expect(web.update(UNNEEDED, { focus: true })).rejects.toThrow(
    /^Nothing was written, since --focus.*needs.*NOT EXISTS/u,
  );
  expect([web.writes, web.report.openPatterns]).toEqual([[], [`?o <${BASE}needs> ?t`]]);
  await web.update(UNNEEDED, { focus: true, force: true });
  expect(web.writes).toEqual(['PATCH t1']);
});

test('nor does the iterator join', async () => {
  const web = new WritableWeb({ a: '<a> <k> <b> ; <r> <c> .', b: '<b> <z> 1 .', c: '<b> <n> 1 .' });
  const update = 'DELETE { <a> <k> ?f } WHERE { <a> <k> ?f FILTER NOT EXISTS { ?f <n> ?n . ?x <r> ?y } }';
  await expect(web.update(update, { join: 'iterator' })).rejects.toThrow('Nothing was written, since this --join');
  expect(web.writes).toEqual([]);
});

test('nor does a walk whose cache seeds were capped', async () => {
  const names = times(1002, at => `d${at}`).split('\n');
  const web = new WritableWeb({
    a: '<a> <p> 1 .',
    ...Object.fromEntries(names.map(name => [name, `<${name}> <q> <a> .`])),
  });
  const context = { cache: 'memory', cacheIdentity: 'public', follow: ['none'] };
  await (await engine.queryBindings('SELECT * { ?s <q> ?o }', web.context({ ...context, sources: names }))).toArray();
  const update = 'INSERT { <a> <count> ?n } WHERE { SELECT (COUNT(*) AS ?n) { ?s <q> <a> } }';
  await expect(web.update(update, { ...context, cacheSeeds: true })).rejects.toThrow(/--cache-seeds.*an aggregate/u);
  expect([web.writes, web.report.cappedSeeds]).toEqual([[], true]);
});

test.each([{ focus: true }, { join: 'iterator' }])(
  'with %j, an update that can only fall short goes on, and says so even if quiet',
  async context => {
    const web = tasks();
    const report = await web.update('INSERT { ?t <needed> true } WHERE { ?t <needs> <t1> }', {
      ...context,
      sources: ['t2'],
      quiet: true,
    });
    expect([web.writes, report.openPatterns]).toEqual([['PATCH t2'], [`?t <${BASE}needs> <${BASE}t1>`]]);
    expect(web.notices).toEqual([expect.stringMatching(/^Rows may be missing.*\{ \?t <needs> <t1> \}/u)]);
  },
);

test('negation of a pattern that is not open holds nothing up', async () => {
  const web = tasks();
  const update = 'INSERT { ?t <free> true } WHERE { ?t <needs>+ <t1> FILTER NOT EXISTS { <list> <hides> ?t } }';
  await web.update(update, { focus: true, sources: ['t2'] });
  expect(web.writes).toContain('PATCH t2');
});

describe('a triple to delete is looked for in the document of its subject', () => {
  test.each([
    [UNFLAG, { focus: true }],
    [UNFLAG, { follow: ['none'] }],
    ['DELETE { <t1> <flag> true } WHERE { <list> <closed> true }', {}],
    ['DELETE DATA { <t1> <flag> true }', { sources: ['t2'] }],
  ])('in %s with %j', async (update, context) => {
    const web = tasks();
    await web.update(update, context);
    expect([web.writes, web.state.t1]).toEqual([['PATCH t1'], 't1 needs t2, t1 title one']);
  });

  test.each([
    [{ within: [`${BASE}list`] }, 't1 is outside --within'],
    [{ exclude: [`${BASE}t1`] }, 't1 is under --exclude'],
    [{ maxDocuments: 1, follow: ['none'] }, 't1 is beyond --max-documents'],
    [{ follow: ['none'] }, 't1 cannot be read (500)'],
  ])('or, with %j, a notice says that %s', async (context, notice) => {
    const web = tasks({ onRead: name => name === 't1' && status(500) });
    await web.update(UNFLAG, { ...context, quiet: true });
    expect([web.writes, web.notices]).toEqual([[], [expect.stringContaining(notice)]]);
  });

  test('but not where that redirects out of --within', async () => {
    const onRead = name => name === 'in/t' && status(303, { location: '../out' });
    const web = new WritableWeb({ 'in/list': '<list> <../item> <t> .', out: '<in/t> <flag> true .' }, { onRead });
    await web.update('DELETE { ?t <flag> true } WHERE { <in/list> <item> ?t }', { within: [`${BASE}in/`] });
    expect([web.writes, web.notices.at(-1)]).toEqual([[], expect.stringContaining('out is outside --within')]);
  });
});

describe('a document that does not exist holds nothing up', () => {
  const book = habits => new WritableWeb({ a: '<a> a <vocab#Book> ; <p> "old" .' }, habits);
  const RETITLE = 'DELETE { <a> <p> ?o } INSERT { <a> <p> "new" } WHERE { <a> a ?class ; <p> ?o }';

  test.each([
    [RETITLE.replace('?class', '<vocab#Book>'), {}],
    [RETITLE, { onRead: name => name === 'vocab' && status(410) }],
    [RETITLE, { onRead: name => name === 'vocab' && status(303, { location: 'gone' }) }],
    ['INSERT { <a> <p> "new" } WHERE { FILTER NOT EXISTS { <gone> <p> ?o } }', {}],
  ])('in %s', async (update, habits) => {
    const web = book(habits);
    await web.update(update);
    expect(web.state.a).toContain('a p new');
  });

  test('though the report names it', async () => {
    const { failures } = await book().update('INSERT { <a> <p> ?o } WHERE { <typo> <p> ?o }');
    expect(failures).toMatchObject([{ url: `${BASE}typo`, status: 404 }]);
  });

  test('but one that fails does', async () => {
    const web = book({ onRead: name => name === 'vocab' && status(500) });
    await expect(web.update(RETITLE)).rejects.toThrow('Nothing was written, since 1 document failed');
    expect(web.writes).toEqual([]);
  });
});

// A notice or a finding that names a flag comes with its kind and its facts.
import { BASE, TinyWeb } from '../support/tinyWeb';

const WEB = { ann: '<ann> <knows> <bob> .', bob: '<bob> <knows> <cat> .', cat: '' };

test('a notice has its facts beside the words of the command', async () => {
  const onNotice = jest.fn();
  await new TinyWeb(WEB).select('SELECT * { ?x <knows> <bob> }', { sources: ['ann'], focus: true, onNotice });
  expect(onNotice.mock.calls).toEqual([
    [
      expect.stringContaining('run without --focus'),
      'query',
      {
        kind: 'open-patterns',
        patterns: [expect.stringContaining('knows>')],
        more: 0,
        helpsToUnfocus: true,
        rule: 'void',
      },
    ],
  ]);
});

test('a notice that names no flag is only a message', async () => {
  const onNotice = jest.fn();
  await new TinyWeb(WEB).select('SELECT * { <ann> foaf:name ?name }', { onNotice });
  expect(onNotice.mock.calls).toEqual([[expect.stringMatching(/^Assumed PREFIX foaf:/u), 'query', undefined]]);
});

test.each([
  [{ maxDepth: 0 }, { kind: 'not-followed', flag: 'max-depth', count: 1, isMore: false, example: `${BASE}bob` }],
  [
    { exclude: [`${BASE}bob`] },
    { kind: 'not-followed', flag: 'exclude', count: 1, isMore: false, example: `${BASE}bob` },
  ],
  [{ follow: ['none'] }, { kind: 'rules-lacking', links: 'the values of matching triples', rules: ['match'] }],
])('the findings about an empty answer under %j have facts', async (context, facts) => {
  const web = new TinyWeb(WEB);
  await web.select('SELECT * { <ann> <knows> ?b . ?b <knows> ?c }', context);
  expect(web.report.why.map(finding => finding.facts)).toContainEqual(facts);
});

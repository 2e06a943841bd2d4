// An empty answer says where its solutions ran out.
import { times } from '../support/mockEndpoint';
import { BASE, short, TinyWeb } from '../support/tinyWeb';

const RDFS = 'http://www.w3.org/2000/01/rdf-schema#';
const WEB = {
  kyoto: `<kyoto> <${RDFS}label> "Kyoto"@en ; <https://schema.org/name> "Kyoto" ; <people> "1463723" ; <wards> 11 ; a <City> ;
    <in> <japan> ; <twin> <http://far.test/paris> ; <river> <gone> ; <code> "JP" .`,
  japan: `<japan> <capital> <tokyo> ; <iso> "JP"@en ; <${RDFS}seeAlso> <more> .`,
  tokyo: '',
};

async function why(pattern, context = {}, documents = WEB) {
  const web = new TinyWeb(documents);
  await web.select(pattern.startsWith('SELECT') ? pattern : `SELECT * { ${pattern} }`, {
    sources: [Object.keys(documents)[0]],
    within: [BASE],
    ...context,
  });
  return short(web.report.why?.map(({ about, message }) => `${about}: ${message}`).join('\n') ?? '');
}

test.each([
  [
    '?s rdfs:Label ?n',
    `pattern: No triple matches { ?s rdfs:Label ?n }. The documents have <${RDFS}label>, in another letter case.`,
  ],
  ['?s foaf:name ?n', '<https://schema.org/name>, in another namespace'],
  ['?s rdfs:label "Kyoto"', '"Kyoto"@en, with a language tag'],
  ['?s <wards> 11.0', 'the same number'],
  ['?s a <city>', '<City>, in another letter case'],
  ['?s a <Village>', 'In its place the documents have <City>.'],
  ['<kyoto#it> <wards> ?n', '<kyoto>, written slightly otherwise'],
  ['<kyoto> <in>/<capitol>+ ?x', '<capital>, in another spelling'],
  ['<kyoto> <in> ?c ; <code> ?k . ?c <iso> ?k', 'The first has "JP"@en, and the second "JP", without a language tag'],
  ['<kyoto> <river> ?r . ?r <wards> ?n', 'The document of <gone> failed: 404'],
  [
    '?s <people> ?n FILTER(isLiteral(?n) && ?n > 1000)',
    'filter: FILTER(?n > 1000) dropped the last solutions, such as ?n = "1463723". That is a string',
  ],
  ['?s <wards> ?n FILTER(?m > 1)', 'No solution binds ?m'],
  ['?s <wards> ?n MINUS { ?s a <City> }', 'MINUS removed all solutions, by { ?s rdf:type <City> }'],
  ['SELECT * { ?s <wards> ?n } OFFSET 1', 'OFFSET 1 passes over all'],
  ['GRAPH <japan> { ?s <wards> ?n }', 'inside GRAPH <japan>'],
  ['{ ?s <ward> ?n } UNION { ?s <peoples> ?n }', /<wards>.*\n.*<people>/u],
  ['?s <twin>/<mayor> ?m', 'links: Not followed: 1 link outside --within, such as http://far.test/paris'],
  ['?s <in>/<anthem> ?m', 'No rule follows the links to rdfs:seeAlso. Try --follow +see-also.'],
])('%s', async (pattern, expected) => {
  expect(await why(pattern)).toMatch(expected);
});

test.each([
  [{ exclude: [`${BASE}j`] }, '1 link under --exclude, such as japan'],
  [{ maxDepth: 0 }, '1 link beyond --max-depth'],
  [{ maxDocuments: 1 }, '1 link still waiting at --max-documents'],
  [{ follow: ['-match'] }, 'Try --follow +match'],
])('%j is named as what kept a link out', async (context, expected) => {
  expect(await why('?s <in>/<capital> ?t', context)).toMatch(expected);
});

test('an answer with rows is explained only if asked', async () => {
  const query = '?s <wards> ?n OPTIONAL { ?s <People> ?p }';
  expect(await why(query)).toBe('');
  expect(await why(query, { why: true })).toMatch('<people>, in another letter case');
});

test("explaining calls no function of the user's again", async () => {
  let calls = 0;
  const extensionFunctions = { 'urn:never': async ([term]) => (calls++, term) };
  expect(await why('?s <in> ?c FILTER(<urn:never>(?c))', { extensionFunctions })).toMatch('filter: FILTER(');
  expect(calls).toBe(1);
});

test.each([
  [
    '<hub> <has> <all/> .',
    '<> <http://www.w3.org/ns/ldp#contains>',
    'from the container all/. To leave it out, add --exclude all/',
  ],
  ['<hub> <has> <all/> .', '<> </has>', 'from the pattern { ?s <has> ?o }'],
])('a walk that explodes names what feeds it', async (hub, verb, expected) => {
  const notices = [];
  const context = { maxDocuments: 3, onNotice: notice => notices.push(short(notice)) };
  expect(
    await why('?s <has> ?o', context, { hub, 'all/': times(2500, at => `${verb} <${at}> .`), 'all/0': '' }),
  ).toMatch(expected);
  expect(notices).toEqual([expect.stringContaining(expected)]);
});

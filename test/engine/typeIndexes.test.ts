// Under focus, the instances of a class are found through the type indexes of the seeds.
import { BASE, engine, short, TinyWeb } from '../support/tinyWeb';

const PREFIXES = `BASE <${BASE}> PREFIX solid: <http://www.w3.org/ns/solid/terms#>
  PREFIX pim: <http://www.w3.org/ns/pim/space#> PREFIX ldp: <http://www.w3.org/ns/ldp#>\n`;
const POD = Object.fromEntries(
  Object.entries({
    card: '<card#me> pim:storage <pod/> ; solid:publicTypeIndex <public> ; pim:preferencesFile <prefs> .',
    prefs: '<card#me> solid:privateTypeIndex <private> .',
    public: '[] solid:forClass <Book> ; solid:instanceContainer <books/> .',
    private: '[] solid:forClass <Film> ; solid:instance <films> .',
    'pod/': '<pod/> ldp:contains <books/>, <films>, <song> .',
    'books/': '<books/> ldp:contains <emma>, <kim> .',
    emma: '<emma> a <Book>, <Novel> ; <name> "Emma" ; <by> <austen#me> ; <state> <Read> .',
    kim: '<kim> a <Book> ; <name> "Kim" . <austen#me> pim:storage <hers/> .',
    films: '[] a <Film> ; <name> "Up" .',
    song: '<song> a <Song> ; <name> "Yesterday" .',
    austen: '<austen#me> <born> 1775 ; pim:storage <hers/> .',
    bob: '<bob#me> solid:publicTypeIndex <his> .',
    his: '[] solid:forClass <Book> ; solid:instance <dune> .',
    dune: '<dune> a <Book> ; <name> "Dune" .',
  }).map(([url, body]) => [url, PREFIXES + body]),
);
const FOCUS = { sources: ['card#me'], follow: ['match', 'solid'], focus: true };

/** The values of `?x`, and the requests beside those for the profile and its indexes. */
async function found(where, context = {}) {
  const web = new TinyWeb(POD);
  const rows = await web.select(`SELECT ?x { ${where} }`, { ...FOCUS, ...context });
  const requests = web.requests.filter(url => !/^(?:card|prefs|public|private)$/u.test(url));
  return [rows.map(({ x }) => x).join(' '), requests.sort().join(' ')];
}

test.each([
  ['?b a <Book> ; <name> ?x', 'Emma Kim', 'books/ emma kim'],
  ['?b a <Film> ; <name> ?x', 'Up', 'films'],
  ['?b a <Book>, <Novel> ; <name> ?x', 'Emma', 'books/ emma kim'],
  ['?b a <Book> ; <by>/<born> ?x', '1775', 'austen books/ emma kim'],
  ['?x a <Book> ; <name> "Kim"', 'kim', 'books/ emma kim'],
  ['?x a <Book> ; <state> <Read>', 'emma', 'Read books/ emma kim'],
  ['?b <name> ?x { ?b a <Book> } UNION { ?b a <Film> }', 'Emma Kim Up', 'books/ emma films kim'],
  ['{ ?x a <Book> } UNION { ?f a <Film> ; <name> ?x }', 'Up emma kim', 'books/ emma films kim'],
  ['VALUES ?c { <Film> } ?b a ?c ; <name> ?x', 'Up', 'Film films'],
  ['{ SELECT (COUNT(*) AS ?x) { ?b a <Book> } }', '2', 'books/ emma kim'],
  ['?b a <Song> ; <name> ?x', 'Yesterday', 'books/ emma films kim pod/ song'],
  ['?b <name> ?x OPTIONAL { ?b a <Book> }', '', ''],
  ['<emma> a <Book> ; <name> ?x', 'Emma', 'emma'],
])('%s gives "%s" from "%s"', async (where, ...expected) => {
  expect(await found(where)).toEqual(expected);
});

test.each([
  [{ sources: ['card', 'bob#me'] }, 'Dune Emma Kim', 'bob books/ dune emma his kim'],
  [
    { sources: [], login: { origins: ['http://other.test'], webId: `${BASE}card#me` } },
    'Emma Kim',
    'Book books/ emma kim',
  ],
  [{ prune: false }, 'Emma Kim', 'books/ emma films kim pod/ song'],
  [{ join: 'iterator' }, 'Emma Kim', 'books/ emma kim'],
  [{ follow: ['match'] }, '', ''],
])('with %j, the books are "%s"', async (context, ...expected) => {
  const login = context.login && { ...context.login, fetch: () => Promise.reject(new Error('Not its origin')) };
  expect(await found('?b a <Book> ; <name> ?x', { ...context, login })).toEqual(expected);
});

test('the pattern stays open, so an update may not rely on there being no further book', async () => {
  const web = new TinyWeb(POD);
  const update = where =>
    engine.update(`DELETE { ?b <name> ?n } WHERE { ${where} }`, web.context({ ...FOCUS, dryRun: true }));
  const { changes, openPatterns } = await update('?b a <Book> ; <name> ?n');
  expect(changes.map(({ url }) => short(url)).sort()).toEqual(['emma', 'kim']);
  expect(short(openPatterns.join())).toContain('<Book>');
  await expect(update('?b a <Book> ; <name> ?n FILTER NOT EXISTS { ?other a <Loan> }')).rejects.toThrow(
    /^Nothing would be written.*Loan/u,
  );
});

import { ActorEntailAxioms } from '..';
import { BASE, documentOf, runActor, short } from '../../../test/support/linkRules';

const AXIOM = '<v#friend> rdfs:subPropertyOf <w#knows> .';
const DATA = '<ann> <v#friend> <bob> .';
const ENTAILED = ['ann w#knows bob'];

/** A reasoner for the pattern `?x <w#knows> ?y`, with the triples that it has entailed and the IRIs that it wants. */
async function reasoning(constructs = ['subPropertyOf'], setting = {}) {
  const [entailed, wanted] = [[], new Set()];
  const { entailment } = await runActor(ActorEntailAxioms, { constructs }, { where: '?x <w#knows> ?y', ...setting });
  const [subject, object] = ['x', 'y'].map(value => ({ termType: 'Variable', value }));
  const reasoner = entailment.createReasoner({
    patterns: [{ subject, predicate: documentOf('', AXIOM).quads[0].object, object }],
    entail: triple => entailed.push(short(`${triple.subject.value} ${triple.predicate.value} ${triple.object.value}`)),
    lookUp: iri => wanted.add(short(iri)),
    subsume: () => undefined,
  });
  return { reasoner, entailed, wanted };
}

test.each(['before', 'after'])("an axiom in its term's own document counts, %s the data", async when => {
  const { reasoner, entailed, wanted } = await reasoning();
  const documents = [documentOf('v', AXIOM), documentOf('ann', DATA)];
  (when === 'before' ? documents : documents.reverse()).forEach(document => reasoner.add(document));
  expect([entailed, [...wanted].sort()]).toEqual([ENTAILED, ['v#friend', 'w#knows']]);
});

test('an axiom elsewhere counts only once the term redirects there', async () => {
  const { reasoner, entailed } = await reasoning();
  reasoner.add(documentOf('terms', AXIOM + DATA));
  expect(entailed).toEqual([]);
  reasoner.redirect(`${BASE}v`, `${BASE}terms`);
  expect(entailed).toEqual(ENTAILED);
});

test.each([
  [['subPropertyOf'], ENTAILED],
  [['subClassOf'], []],
])("a schema's axiom counts wherever it stands, if %j has its construct", async (constructs, expected) => {
  const { reasoner, entailed } = await reasoning(constructs);
  reasoner.trust(documentOf('schema', AXIOM).quads);
  reasoner.add(documentOf('ann', DATA));
  expect(entailed).toEqual(expected);
});

test('the value of a functional property proves the answer, until the data has a second one', async () => {
  const notify = jest.fn();
  const { reasoner } = await reasoning([], { where: '<ann> <w#mother> ?x', stopEarly: true, notify });
  reasoner.add(documentOf('ann', '<ann> <w#mother> <eve> .'));
  expect(reasoner.isProved()).toBe(false);
  reasoner.add(documentOf('w', '<w#mother> a owl:FunctionalProperty .'));
  expect(reasoner.isProved()).toBe(true);
  reasoner.add(documentOf('other', '<ann> <w#mother> <ida> .'));
  const notice = [
    expect.stringContaining('--stop-early is off'),
    'query',
    expect.objectContaining({ kind: 'schema-violated' }),
  ];
  expect([reasoner.isProved(), notify.mock.calls]).toEqual([false, [notice]]);
});

test('an unknown construct is refused with the known ones', async () => {
  await expect(reasoning(['subclass'])).rejects.toThrow('has no construct "subclass". There are: subClassOf');
});

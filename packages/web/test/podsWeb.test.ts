import { Parser } from 'n3';
import { podsWeb } from '../lib';

const bodies = web => web.urls.map(url => web.lookUp({ url }).body);

test('a seed decides the data', () => {
  expect(bodies(podsWeb({ persons: 3 }))).toEqual(bodies(podsWeb({ persons: 3, seed: 1 })));
  expect(bodies(podsWeb({ persons: 3 }))).not.toEqual(bodies(podsWeb({ persons: 3, seed: 2 })));
});

test.each([1, 4])('with %d persons, every link resolves and every document of a pod is listed once', persons => {
  const web = podsWeb({ persons });
  const quads = bodies(web).flatMap(body => new Parser().parse(body));
  const links = quads.map(quad => quad.object.value).filter(iri => iri.startsWith('http://solid.example/'));
  expect(links.filter(iri => !web.urls.includes(iri.split('#')[0]))).toEqual([]);
  const listed = quads.filter(quad => quad.predicate.value.endsWith('#contains')).map(quad => quad.object.value);
  expect(listed.sort()).toEqual(web.urls.filter(url => /\/pods\/\d+\/./u.test(url)).sort());
  expect(web.messages).toHaveLength(60 * persons);
});

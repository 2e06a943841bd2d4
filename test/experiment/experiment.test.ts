import { documentsWeb } from '@mapless/web';
import { BASE, engine } from '../support/tinyWeb';
import { figuresOf } from './summary';
import { runCase } from './trial';
import { replayingFetch } from './webs';

test('a case counts the look-ups up to the first, half and last row', async () => {
  const many = Array.from({ length: 300 }, (_, at) => at).join(', ');
  const web = documentsWeb({
    s: '<s> <p> <x>, <a>, <y>, <b> .',
    a: '<a> <q> 1 .',
    b: `<b> <q> ${many} .`,
    x: '',
    y: '',
  });
  const query = `BASE <${BASE}> SELECT * { <s> <p> ?o . ?o <q> ?n }`;
  expect(await runCase(engine, query, replayingFetch(web), ['bfs', 'oracle'])).toEqual({
    lookUps: 5,
    rows: 301,
    relevant: 3,
    times: { bfs: [3, 5, 5], oracle: [2, 2, 3] },
  });
});

test('exactly 10% counts as better or worse', () => {
  const cases = [9, 10, 11, 40].map(own => ({ times: { bfs: [10], own: [own] } }));
  expect(figuresOf(cases, 'own', 0)).toEqual({ mean: expect.closeTo(3.96 ** 0.25, 9), worse: 0.5, better: 0.25 });
});

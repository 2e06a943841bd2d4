import { MAX_GROWTH, runLoad } from './load';

test('with 50 clients, every answer is right or cleanly refused, and memory levels off', async () => {
  const { results, growth } = await runLoad({ rounds: 4, queries: 1, documents: 15 });
  expect(results).toEqual(Array(4).fill(expect.objectContaining({ right: 45, left: 5, wrong: [] })));
  expect(growth).toBeLessThan(MAX_GROWTH);
});

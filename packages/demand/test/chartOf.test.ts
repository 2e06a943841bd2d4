import { TooLargeError } from '../lib/internal';
import { chartFor } from '../../../test/support/traced';

const union = count => Array.from({ length: count }, (_, at) => `{ <s${at}> <p> ?v }`).join(' UNION ');

test('a chart with too many columns is refused', async () => {
  const limits = { columns: 100 };
  await expect(chartFor(union(2), { limits })).resolves.toBeDefined();
  await expect(chartFor(union(50), { limits })).rejects.toThrow(TooLargeError);
});

test('a limit on the visits ends work that is quadratic in the query', async () => {
  const limits = { columns: Infinity, visits: 20_000 };
  await expect(chartFor(union(20), { limits })).resolves.toBeDefined();
  await expect(chartFor(union(200), { limits })).rejects.toThrow(TooLargeError);
});

test('the check of the run can end the work', async () => {
  const check = () => {
    throw new Error('out of time');
  };
  await expect(chartFor(union(200), { check })).rejects.toThrow('out of time');
});

import { SmallGraph } from '../../../test/support/smallGraph';
import { fixedPrioritizer } from '../lib/fixedPrioritizer';

const queue = (order, seed = 1) =>
  new SmallGraph(() => fixedPrioritizer(order, seed)).fetch('s', 'a', 'b').fetch('a', 'c').queue();

test('breadth-first ranks all alike, and depth-first by depth', () => {
  expect(queue('breadth-first')).toEqual({ b: 0, c: 0 });
  expect(queue('depth-first')).toEqual({ b: 1, c: 2 });
});

test('random repeats for one seed, and favours neither of two similar URLs across seeds', () => {
  expect(queue('random', 7)).toEqual(queue('random', 7));
  const wins = Array.from({ length: 1000 }, (_, seed) => queue('random', seed)).filter(({ b, c }) => b > c);
  expect(Math.abs(wins.length - 500)).toBeLessThan(60);
});

import { symmetricHashJoin } from '@mapless/evaluation';
import { Table } from '@mapless/evaluation/internal';
import { adaptivePlanner } from '../lib/adaptivePlanner';

const written = { plan: operands => ({ steps: operands.map((_, operand) => ({ operand, rule: 'as written' })) }) };

test('starts from the order that it is given, or with exact counts from the smallest operand', () => {
  const order = sizes =>
    adaptivePlanner(written)
      .plan([{}, {}, {}], sizes)
      .steps.map(step => step.operand);
  expect(order()).toEqual([0, 1, 2]);
  expect(order([9, 8, 1])).toEqual([2, 0, 1]);
});

test('probes a different operand first for each key, where every fixed order is bad for one of them', () => {
  // Key 1 has a thousand partners in `left` and none in `right`; key 2 the other way round. Key 3 has one in each.
  const table = rows => {
    const filled = new Table(rows[0].length, 'bag');
    rows.forEach(row => filled.add(row, [...row.keys()]));
    return Object.assign(filled, { complete: true });
  };
  const many = key => Array.from({ length: 1000 }, (_, at) => [key, at + 1]);
  const work = planner => {
    const keys = new Table(1, 'bag');
    const inputs = [
      [table([...many(1), [3, 7]]), [0, 1]],
      [table([...many(2), [3, 8]]), [0, 2]],
      [keys, [0]],
    ].map(([source, slots]) => ({ table: source, slots, certain: slots }));
    const join = symmetricHashJoin(inputs, [0, 0, 0], { plan: planner.plan(inputs) });
    expect(join.next().value).toBeNull();
    const reads = inputs.map(input => jest.spyOn(input.table, 'provenanceOf'));
    [1, 2, 3].forEach(key => keys.add([key], [0]));
    keys.complete = true;
    expect([...join].map(solution => solution.terms)).toEqual([[3, 7, 8]]);
    return reads.reduce((sum, spy) => sum + spy.mock.calls.length, 0);
  };
  expect(work(written)).toBe(1005);
  expect(work(adaptivePlanner(written))).toBe(5);
});

test('lets the counts of a metadata cache break ties, and nothing else', () => {
  const operands = [{ pattern: { size: 900 } }, { pattern: { size: 0 } }, { pattern: { size: 5 } }];
  const plan = adaptivePlanner(written, { estimate: pattern => pattern.size }).plan(operands);
  expect(plan.steps.map(step => step.operand)).toEqual([0, 1, 2]);
  expect(plan.choose([0, 1, 2], () => 3)).toBe(2);
  expect(plan.choose([0, 1, 2], operand => [2, 3, 3][operand])).toBe(0);
});

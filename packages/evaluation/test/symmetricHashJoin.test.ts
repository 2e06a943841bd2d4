import fc from 'fast-check';
import { symmetricHashJoin, UNBOUND, WAIT } from '../lib';
import { Table } from '../lib/internal';

const SLOTS = [[0, 1], [1, 2], [2, 0], [3]];

/** The join by its definition. */
function nestedLoops(relations) {
  return relations.reduce(
    (solutions, rows, input) =>
      solutions.flatMap(solution =>
        rows.flatMap(row => {
          const fits = row.every(
            (id, column) => [UNBOUND, id].includes(solution[SLOTS[input][column]]) || id === UNBOUND,
          );
          return fits ? [solution.map((id, slot) => id || (row[SLOTS[input].indexOf(slot)] ?? UNBOUND))] : [];
        }),
      ),
    [[0, 0, 0, 0]],
  );
}

test('has the solutions of the rows so far after each row, unbound values and any probing order included', () => {
  const arrival = fc.record({ input: fc.nat(3), row: fc.array(fc.nat(3), { minLength: 2, maxLength: 2 }) });
  fc.assert(
    fc.property(fc.array(arrival, { maxLength: 24, size: 'max' }), fc.infiniteStream(fc.nat()), (arrivals, dice) => {
      const inputs = SLOTS.map(slots => ({ table: new Table(slots.length, 'bag'), slots, certain: [] }));
      const steps = inputs.map((_, operand) => ({ operand }));
      const join = symmetricHashJoin(inputs, [0, 0, 0, 0], {
        plan: { steps, choose: among => among[dice.next().value % among.length] },
      });
      const relations = SLOTS.map(() => []);
      const found = [];
      for (const { input, row } of arrivals) {
        relations[input].push(row.slice(0, SLOTS[input].length));
        inputs[input].table.add(row, [0, 1]);
        for (let solution = join.next().value; solution !== WAIT; solution = join.next().value) {
          found.push(solution.terms);
        }
        expect(found.toSorted()).toEqual(nestedLoops(relations).sort());
      }
      inputs.forEach(({ table }) => (table.complete = true));
      expect(join.next().done).toBe(true);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('a set keeps one of each row, however often it has grown', () => {
  const table = new Table(2, 'set');
  const rows = Array.from({ length: 20_000 }, (_, at) => [at % 100, at % 101]);
  expect(rows.map(row => table.add(row, [0, 1]))).toEqual(rows.map((_, at) => at % 10_100));
});

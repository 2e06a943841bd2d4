import fc from 'fast-check';
import { parameters } from '../properties/compare';
import { resultOf, written } from '../support/expressions';
import { CALLS, filled, TERMS } from './awkward';
import { DIFFERENCES } from './differences';
import { canonical, oxigraphResult } from './opinions';

const ALL = Object.values(TERMS).flat();

/** A term, or a call as `[template, ...arguments]`. One in ten has a sort that does not belong there. */
function expression(sort, depth) {
  const term = fc.oneof(
    { weight: 9, arbitrary: fc.constantFrom(...(TERMS[sort] ?? ALL)) },
    { weight: 1, arbitrary: fc.constantFrom(...ALL) },
  );
  const calls = CALLS.filter(([, , result]) => sort === 'any' || result === sort);
  return depth === 0 || calls.length === 0 ? term : fc.oneof(term, call(calls, depth));
}

function call(calls, depth) {
  return fc
    .constantFrom(...calls)
    .chain(([template, sorts]) => fc.tuple(fc.constant(template), ...sorts.map(sort => expression(sort, depth - 1))));
}

/** What the two make of one call, whose arguments are terms. */
function opinions(template, ...args) {
  const text = filled(template, args);
  const name = template.replaceAll(/[(%), ]/gu, '');
  // Oxigraph crashes when it compares two strings that have a direction.
  const crashes = /[=<>]|IN/u.test(name) && args.filter(arg => /--(?:ltr|rtl)/u.test(arg)).length > 1;
  const ours = resultOf(text);
  return { text, name, args: args.map(arg => resultOf(arg)), ours, theirs: crashes ? ours : oxigraphResult(text) };
}

const agree = ({ ours, theirs }) => canonical(ours) === canonical(theirs);

test('each call of a random expression has the result of Oxigraph, or differs in a known way', () => {
  const counts = { values: 0, errors: 0, known: 0 };
  const unexplained = [];
  /** Gives the text of the whole expression, and of its result. */
  function check(node) {
    if (typeof node === 'string') {
      return { whole: node, result: node };
    }
    const [template, ...args] = node;
    const parts = args.map(check);
    const step = opinions(template, ...parts.map(part => part.result));
    const whole = filled(
      template,
      parts.map(part => part.whole),
    );
    counts[agree(step) ? (step.ours ? 'values' : 'errors') : 'known']++;
    if (!agree(step) && !DIFFERENCES.some(({ covers }) => covers(step))) {
      unexplained.push(`${step.text} is ${written(step.ours)}, and in Oxigraph ${written(step.theirs)}`);
    }
    // A computed value that is handed on behaves as its term does.
    expect([whole, written(resultOf(whole))]).toEqual([whole, written(step.ours)]);
    // Oxigraph may not even read a term that it would not have made.
    return step.ours && !step.theirs
      ? { whole: '?error', result: '?error' }
      : { whole, result: step.ours ? written(step.ours) : '?error' };
  }
  fc.sample(call(CALLS, 3), parameters(3000)).forEach(check);
  expect(unexplained).toEqual([]);
  expect(counts.values).toBeGreaterThan(10 * counts.known);
  expect(counts.values).toBeGreaterThan(counts.errors / 2);
});

test.each(DIFFERENCES)('Oxigraph still differs: $what', ({ example, covers }) => {
  const step = opinions(...example);
  expect([agree(step), covers(step)]).toEqual([false, true]);
});

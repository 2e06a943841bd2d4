import fc from 'fast-check';
import { DataFactory } from 'rdf-data-factory';
import { dependencyRespectingPlans, zeroKnowledgePlan } from '../lib';

const DF = new DataFactory();

function operands(...patterns) {
  const term = word =>
    word.startsWith('?')
      ? DF.variable(word.slice(1))
      : word.startsWith('"')
        ? DF.literal(word)
        : DF.namedNode(
            word === 'a' ? 'http://www.w3.org/1999/02/22-rdf-syntax-ns#type' : `http://example.test/${word}`,
          );
  return patterns.map(text => {
    const [subject, predicate, object] = text.split(' ').map(term);
    return { pattern: { subject, predicate, object }, variables: text.match(/(?<=\?)\w+/gu) ?? [] };
  });
}

const orderOf = (...args) => zeroKnowledgePlan(...args).steps.map(step => step.operand);

/** The positions, from 1, at which an order has a filtering pattern. */
function filteringPositions(patterns, order) {
  return [...order.keys()]
    .filter(
      at =>
        at > 0 &&
        patterns[order[at]].variables.every(name =>
          order.slice(0, at).some(earlier => patterns[earlier].variables.includes(name)),
        ),
    )
    .map(at => at + 1);
}

describe('the query of Figure 4', () => {
  const FIGURE_4 = operands(
    'Mylan producesDrug ?bd',
    '?bd genericDrug ?gd',
    '?gd possibleDiseaseTarget ?dt',
    '?dt name "Epilepsy"',
    '?bd activeIngredient ?ai',
    '?bd2 activeIngredient ?ai',
    '?c producesDrug ?bd2',
    '?c label ?cn',
  );
  const plans = [...dependencyRespectingPlans(FIGURE_4, 0)];

  test('has 35 plans', () => {
    expect(new Set(plans.map(String)).size).toBe(35);
    expect(plans).toHaveLength(35);
  });

  test.each([
    ['as written', FIGURE_4],
    ['reversed', FIGURE_4.toReversed()],
  ])('is planned by all four rules, %s', (_, written) => {
    const order = orderOf(written).map(operand => FIGURE_4.indexOf(written[operand]));
    expect(plans).toContainEqual(order);
    expect(order.slice(0, 4)).toEqual([0, 1, 2, 3]);
    expect(Math.min(...plans.flatMap(plan => filteringPositions(FIGURE_4, plan)))).toBe(4);
  });
});

test('a class is no seed, unless there is no other or the query is about the vocabulary', () => {
  const patterns = operands('?x p ?y', '?x a Class', '?x knows alice');
  expect(orderOf(patterns)).toEqual([2, 1, 0]);
  expect(orderOf(patterns, true)).toEqual([1, 2, 0]);
  expect(orderOf(patterns.slice(0, 2))).toEqual([1, 0]);
});

test('disconnected parts are planned one by one, those with a seed first', () => {
  const { steps } = zeroKnowledgePlan(operands('?a ?b ?c', '?y q ?z', '?c ?d ?e', 'alice p ?y'));
  expect(steps.map(step => step.operand)).toEqual([3, 1, 0, 2]);
  expect(steps[2].rule).toContain('no pattern here has an HTTP IRI');
});

test('given solutions come first', () => {
  expect(orderOf([...operands('alice p ?y'), { variables: ['y'] }])).toEqual([1, 0]);
});

test('no plan has its filtering patterns earlier', () => {
  const variable = fc.constantFrom('?a', '?b', '?c', '?d', '?e');
  const pattern = fc.tuple(variable, fc.oneof(variable, variable, fc.constant('"x"'))).map(([s, o]) => `${s} p ${o}`);
  fc.assert(
    fc.property(fc.array(pattern, { minLength: 1, maxLength: 6 }), rest => {
      const patterns = operands('seed p ?a', ...rest);
      const plans = [...dependencyRespectingPlans(patterns, 0)];
      fc.pre(plans.length > 0);
      const key = order => filteringPositions(patterns, order).join('').padEnd(7, '9');
      expect(plans).toContainEqual(orderOf(patterns));
      expect(key(orderOf(patterns))).toBe(plans.map(key).sort()[0]);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('sixty interlocking patterns get a plan', () => {
  const patterns = operands(
    'seed p ?x',
    ...Array.from({ length: 60 }, (_, at) => (at % 2 ? `?v${at - 1} q ?w${at}` : `?x p ?v${at}`)),
  );
  expect(new Set(orderOf(patterns)).size).toBe(61);
});

// The adaptive planner against every fixed order, on data that misleads the zero-knowledge rules.
import { documentsWeb, webFetch } from '@mapless/web';
import { Random } from '../../../packages/web/lib/Random';
import { answerByDefinition, bagOf } from '../../reference';
import { median } from '../statistics';
import { printTable, printVerdict } from '../table';
import { checkRows, ordersFrom, queryOf, run } from './orders';

const BASE = 'http://web.test/';
const PEOPLE = 20_000;
const PAGES = 40;
/** How many of the fixed orders that were quickest in a single run are timed again. */
const FINALISTS = 3;

/** The rules go through the popular topics to reach the filtering pattern, and ask last for the rare award. */
const PATTERNS = [
  '<club#it> <member> ?p',
  '?p <likes> ?topic',
  '?q <likes> ?topic',
  '?q <role> "editor"',
  '?p <won> ?award',
];

/** Topics are liked by Zipf's law. The people are in a few large documents, so that the join takes most of the time. */
function documents(): Record<string, string> {
  const random = new Random(1);
  const person = (number: number): string => `<page${number % PAGES}#p${number}>`;
  const members = Array.from({ length: PEOPLE }, (_, number) => number).filter(() => random.chance(0.25));
  const web: Record<string, string> = { club: `<#it> <member> ${members.map(person).join(', ')} .` };
  for (let number = 0; number < PEOPLE; number++) {
    const role = random.chance(0.1) ? 'editor' : 'reader';
    const award = random.chance(0.002) ? '; <won> "a prize"' : '';
    const page = `page${number % PAGES}`;
    const line = `${person(number)} <likes> "topic ${Math.floor(100 ** random.next())}" ; <role> "${role}" ${award} .\n`;
    web[page] = (web[page] ?? '') + line;
  }
  return web;
}

export async function skew(runs: number): Promise<boolean> {
  const context = { fetch: webFetch(documentsWeb(documents())), baseIRI: BASE };
  const expected = bagOf((await answerByDefinition(queryOf(PATTERNS), { ...context, follow: ['match'] })).rows);
  const time = async (patterns: string[], plan: string): Promise<number> => {
    const outcome = await run(patterns, { ...context, plan });
    checkRows(outcome, expected);
    return outcome.ms;
  };

  await time(PATTERNS, 'adaptive');
  const fixed: { order: string[]; ms: number }[] = [];
  for (const order of PATTERNS.flatMap((_, seed) => ordersFrom(PATTERNS, seed))) {
    fixed.push({ order, ms: await time(order, 'written') });
  }
  fixed.sort((left, right) => left.ms - right.ms);
  const entrants = [
    ...['adaptive', 'zero-knowledge'].map(plan => ({ plan, order: PATTERNS })),
    ...fixed.slice(0, FINALISTS).map(({ order }) => ({ plan: 'written', order })),
  ];
  const times = entrants.map((): number[] => []);
  for (let round = 0; round < runs; round++) {
    for (const [position, { order, plan }] of entrants.entries()) {
      times[position].push(await time(order, plan));
    }
  }

  const [adaptive, zeroKnowledge, ...finalists] = times.map(median);
  const best = Math.min(...finalists);
  console.log(`${PEOPLE} people in ${PAGES} documents, ${expected.length} rows; timed inside one process`);
  const print = printTable('Order', 'ms', 'Ratio');
  for (const [name, ms] of [
    [`best of ${fixed.length} fixed`, best],
    ['zero-knowledge', zeroKnowledge],
    ['adaptive', adaptive],
  ] as const) {
    print(name, ms.toFixed(0), (ms / best).toFixed(2));
  }
  console.log();
  return printVerdict('Adaptive against the best fixed order', adaptive / best, 1.3);
}

// The experiment of Hartig 2011, section 5.2: every plan of the query of Figure 4, run by the iterator.
import { entityWeb, webFetch } from '@mapless/web';
import { Random } from '../../../packages/web/lib/Random';
import { Parser } from 'n3';
import { answerByDefinition, bagOf } from '../../reference';
import { mean } from '../statistics';
import { printTable } from '../table';
import { checkRows, ordersFrom, queryOf, run } from './orders';

const BASE = 'http://drugs.test/';
const FILTERING = '?dt <name> "Disease 0"';
const FIGURE_4 = [
  '<company0> <producesDrug> ?bd',
  '?bd <genericDrug> ?gd',
  '?gd <possibleDiseaseTarget> ?dt',
  FILTERING,
  '?bd <activeIngredient> ?ai',
  '?bd2 <activeIngredient> ?ai',
  '?c <producesDrug> ?bd2',
  '?c <label> ?cn',
];

/** 2,000 branded drugs of 30 companies. Each is one of 400 generic drugs, with its ingredient and three diseases. */
function drugs(): string {
  const random = new Random(1);
  const each = (count: number, line: (number: number) => string): string =>
    Array.from({ length: count }, (_, number) => line(number)).join('\n');
  const disease = (): string => `<disease${random.integer(0, 59)}>`;
  return [
    each(30, n => `<company${n}> <label> "Company ${n}" .`),
    each(60, n => `<disease${n}> <name> "Disease ${n}" .`),
    each(400, n => `<ingredient${n}> <label> "Ingredient ${n}" .`),
    each(400, n => `<generic${n}> <possibleDiseaseTarget> ${disease()}, ${disease()}, ${disease()} .`),
    each(2000, n => {
      const generic = random.integer(0, 399);
      return `<company${random.integer(0, 29)}> <producesDrug> <drug${n}> .
        <drug${n}> <genericDrug> <generic${generic}> ; <activeIngredient> <ingredient${generic}> .`;
    }),
  ].join('\n');
}

export async function plans(): Promise<boolean> {
  // With every link in both documents, all plans find all rows, as in the paper, and differ only in their cost.
  const fetch = webFetch(entityWeb(new Parser({ baseIRI: BASE }).parse(drugs()), { phi1: 1 }));
  const context = { fetch, baseIRI: BASE, join: 'iterator' };
  const reference = await answerByDefinition(queryOf(FIGURE_4), { fetch, baseIRI: BASE, follow: ['match'] });
  const documentsOf = async (patterns: string[], plan: string): Promise<number> => {
    const outcome = await run(patterns, { ...context, plan });
    checkRows(outcome, bagOf(reference.rows));
    return outcome.documents;
  };

  const costs: { position: number; documents: number }[] = [];
  for (const order of ordersFrom(FIGURE_4, 0)) {
    costs.push({ position: order.indexOf(FILTERING) + 1, documents: await documentsOf(order, 'written') });
  }
  console.log(
    `${costs.length} plans, ${reference.rows.length} rows each; ${reference.documents.length} documents are reachable`,
  );
  const print = printTable('Filtering pattern at', 'Plans', 'Mean documents', 'Fewest', 'Most');
  for (const position of [...new Set(costs.map(cost => cost.position))].sort()) {
    const documents = costs.filter(cost => cost.position === position).map(cost => cost.documents);
    print(position, documents.length, mean(documents).toFixed(0), Math.min(...documents), Math.max(...documents));
  }

  const chosen = await documentsOf(FIGURE_4.toReversed(), 'zero-knowledge');
  const place = costs.filter(cost => cost.documents <= chosen).length;
  const holds = place <= costs.length / 4;
  console.log(`\nThe planner's choice fetches ${chosen} documents; ${place} of the plans fetch that many or fewer.`);
  console.log(`The target of the cheapest quarter ${holds ? 'holds' : 'is MISSED'}`);
  return holds;
}

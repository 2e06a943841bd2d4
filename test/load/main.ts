import '../support/loopbackOnly';
import { MAX_GROWTH, runLoad } from './load';
import { runMixed } from './mixed';

async function main(): Promise<void> {
  console.log('50 clients, 10 rounds of 2 queries each, 30 documents for each query\n');
  const { results, growth } = await runLoad({ rounds: 10, queries: 2, documents: 30 });
  console.log('| Round | Right | Refused | Left | Wrong | Held MiB | Resident MiB |');
  console.log(`|${'---:|'.repeat(7)}`);
  results.forEach(({ right, refused, left, wrong, heldMiB, residentMiB }, at) => {
    const cells = [at + 1, right, refused, left, wrong.length, heldMiB.toFixed(1), residentMiB.toFixed(0)];
    console.log(`| ${cells.join(' | ')} |`);
  });
  console.log(`\nHeld at the end: ${growth.toFixed(3)} times that in the middle. Target: at most ${MAX_GROWTH}`);
  const problems = results.flatMap(({ wrong }) => wrong);
  problems.slice(0, 10).forEach(problem => console.error(problem));

  console.log('\nLight queries from 4 clients, beside heavy ones that last until a bound ends them\n');
  console.log('| Heavy clients | Median ms | 95th percentile ms | Heavy queries, by status |');
  console.log('|---:|---:|---:|---|');
  for (const { heavyClients, medianMs, p95Ms, heavyEndings } of await runMixed([0, 1, 2, 4])) {
    const endings = Object.entries(heavyEndings).map(([status, count]) => `${count} × ${status}`);
    console.log(`| ${heavyClients} | ${medianMs.toFixed(0)} | ${p95Ms.toFixed(0)} | ${endings.join(', ')} |`);
  }
  process.exitCode = problems.length === 0 && growth <= MAX_GROWTH ? 0 : 1;
}

void main();

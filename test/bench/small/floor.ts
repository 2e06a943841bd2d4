// A bare crawl that finds its links itself. Usage: node floor.js SEED PREDICATE OPEN_REQUESTS
// It prints how many documents and how many such triples there were.
import { Parser } from 'n3';
import { request } from 'undici';

function main(seed: string, predicate: string, concurrency: number): void {
  const seen = new Set([seed]);
  const waiting = seen.values();
  let [started, open, matches] = [0, 0, 0];
  async function read(url: string): Promise<void> {
    const { body } = await request(url);
    for (const quad of new Parser({ format: 'N-Triples' }).parse(await body.text())) {
      if (quad.predicate.value === predicate) {
        matches++;
        seen.add(quad.object.value.split('#', 1)[0]);
      }
    }
    open--;
    advance();
  }
  function advance(): void {
    for (; open < concurrency && started < seen.size; started++, open++) {
      void read(waiting.next().value!);
    }
    if (open === 0) {
      console.log(seen.size, matches);
    }
  }
  advance();
}

main(process.argv[2], process.argv[3], Number(process.argv[4]));

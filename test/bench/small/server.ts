// Serves many small N-Triples documents from memory, and prints its URL. Usage: node server.js DOCUMENTS
import { Random } from '../../../packages/web/lib/Random';
import { listen } from '../../support/servers';

const VOCABULARY = 'urn:small:';

/** People in a tree, each of whom also knows a random other one. One in fifty has a longer document. */
function documentsOf(base: string, count: number): Buffer[] {
  const random = new Random(1);
  const person = (n: number): string => `<${base}${n}#me>`;
  return Array.from({ length: count }, (_, n) => {
    const friends = [4 * n + 1, 4 * n + 2, 4 * n + 3, 4 * n + 4, random.integer(0, count - 1)].filter(to => to < count);
    const pairs = [
      ['kind', `<${VOCABULARY}Person>`],
      ['name', `"Person ${n}"`],
      ['age', `"${random.integer(1, 99)}"^^<http://www.w3.org/2001/XMLSchema#integer>`],
      ['city', `"City ${random.integer(1, 20)}"@en`],
      ['page', `<${base}pages/${n}>`],
      ...Array.from({ length: n % 50 === 0 ? 40 : 1 }, (_, at) => ['note', `"Note ${at} about person ${n}"`]),
      ...[...new Set(friends)].map(to => ['knows', person(to)]),
    ];
    return Buffer.from(pairs.map(([name, value]) => `${person(n)} <${VOCABULARY}${name}> ${value} .\n`).join(''));
  });
}

async function main(count: number): Promise<void> {
  const { url, paths } = await listen((request, response) => {
    const body = documents[Number(request.url!.slice(1))];
    paths.length = 0;
    response.writeHead(200, { 'content-type': 'application/n-triples', 'content-length': body.length }).end(body);
  });
  const documents = documentsOf(url, count);
  console.log(url);
}

void main(Number(process.argv[2]));

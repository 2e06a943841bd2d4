// Fetches one document, loads it into Oxigraph, and writes the answer to a query: `oxigraph.js URL QUERY`.
import { once } from 'node:events';
import { get } from 'node:http';
import { text } from 'node:stream/consumers';
import { Store } from 'oxigraph';

async function main(url: string, query: string): Promise<void> {
  const [response] = await once(get(url), 'response');
  const store = new Store();
  store.load(await text(response), { format: 'text/turtle', no_transaction: true });
  process.stdout.write(store.query(query, { results_format: 'json' }) as string);
}

void main(process.argv[2], process.argv[3]);

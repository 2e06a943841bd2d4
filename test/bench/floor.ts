// The least that any engine must do: fetch and parse the documents. Usage: node floor.js PROXY FILE_OF_URLS
import { Parser } from 'n3';
import { readFileSync } from 'node:fs';
import { Agent, request } from 'undici';

/** The engine's default for one host. */
const OPEN_REQUESTS = 16;

async function main(proxy: string, file: string): Promise<void> {
  const urls = readFileSync(file, 'utf8').split('\n').values();
  const dispatcher = new Agent({ connections: OPEN_REQUESTS });
  let triples = 0;
  await Promise.all(
    Array.from({ length: OPEN_REQUESTS }, async () => {
      for (const url of urls) {
        const { statusCode, body } = await request(proxy + url, { dispatcher });
        const text = await body.text();
        if (statusCode !== 200) {
          throw new Error(`${url} answered ${statusCode}`);
        }
        triples += new Parser({ baseIRI: url }).parse(text).length;
      }
    }),
  );
  await dispatcher.close();
  console.log(triples);
}

void main(process.argv[2], process.argv[3]);

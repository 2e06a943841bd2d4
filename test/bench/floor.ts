// The least that any engine must do: fetch and parse the documents. Usage: node floor.js PROXY FILE_OF_URLS
// It prints how many milliseconds that took, start-up aside.
import type * as JsonLd from 'jsonld-streaming-parser';
import { Parser } from 'n3';
import { readFileSync } from 'node:fs';
import type { Transform } from 'node:stream';
import type * as RdfXml from 'rdfxml-streaming-parser';
import { Agent, request } from 'undici';

let jsonLd: typeof JsonLd | undefined;
let rdfXml: typeof RdfXml | undefined;

/** The engine's default for one host. */
const OPEN_REQUESTS = 16;

async function main(proxy: string, file: string): Promise<void> {
  const urls = readFileSync(file, 'utf8').split('\n').values();
  const dispatcher = new Agent({ connections: OPEN_REQUESTS });
  const get = async (url: string): Promise<{ type: string; text: string }> => {
    const { statusCode, headers, body } = await request(proxy + url, { dispatcher });
    if (statusCode !== 200) {
      throw new Error(`${url} answered ${statusCode}`);
    }
    return { type: String(headers['content-type']), text: await body.text() };
  };
  const contexts: Record<string, Promise<never>> = {};
  const documentLoader = {
    load: (url: string) => (contexts[url] ??= get(url).then(({ text }) => JSON.parse(text) as never)),
  };

  const start = performance.now();
  await Promise.all(
    Array.from({ length: OPEN_REQUESTS }, async () => {
      for (const baseIRI of urls) {
        const { type, text } = await get(baseIRI);
        if (type.includes('json')) {
          jsonLd ??= await import('jsonld-streaming-parser');
          await drain(new jsonLd.JsonLdParser({ baseIRI, documentLoader }), text);
        } else if (type.includes('xml')) {
          rdfXml ??= await import('rdfxml-streaming-parser');
          await drain(new rdfXml.RdfXmlParser({ baseIRI, validateUri: false }), text);
        } else {
          new Parser({ baseIRI }).parse(text);
        }
      }
    }),
  );
  console.log(performance.now() - start);
  await dispatcher.close();
}

function drain(parser: Pick<Transform, 'end'> & NodeJS.EventEmitter, text: string): Promise<unknown> {
  return new Promise((resolve, reject) => {
    parser
      .on('data', () => undefined)
      .on('end', resolve)
      .on('error', reject);
    parser.end(text);
  });
}

void main(process.argv[2], process.argv[3]);

import type { IContent, LookUps } from '@mapless/look-up/lib/internal';
import { MAX_REDIRECTS } from '@mapless/look-up/lib/internal';
import type { IOptions } from '@mapless/model';
import { documentUrl } from '@mapless/model';
import { messageOf, optionError, withoutCredentials } from '@mapless/model/lib/internal';
import { fileAt, LocalFiles } from '@mapless/sources/lib/internal';
import type * as RDF from '@rdfjs/types';

/** The triples of the schemas. One that cannot be read whole fails the query, whose answer would lack rows. */
export async function readSchemas(options: IOptions, lookUps: LookUps): Promise<RDF.Quad[]> {
  const read = async (schema: string): Promise<RDF.Quad[]> => {
    const url = documentUrl(schema);
    try {
      const { quads, problem } = await (url
        ? fetchSchema(url, lookUps)
        : new LocalFiles([], lookUps, options).read(fileAt(schema)));
      if (problem !== undefined) {
        throw new Error(problem);
      }
      return quads;
    } catch (cause) {
      const problem = `cannot read ${withoutCredentials(schema)}: ${messageOf(cause).replace(/\.$/u, '')}.`;
      throw url ? new Error(`--schema ${problem}`, { cause }) : optionError('schema', problem);
    }
  };
  return (await Promise.all(options.schema.map(read))).flat();
}

async function fetchSchema(url: string, lookUps: LookUps): Promise<IContent> {
  for (let redirects = 0, trusted = true; redirects <= MAX_REDIRECTS; redirects++) {
    const outcome = await lookUps.document(url, trusted);
    if ('quads' in outcome) {
      return outcome;
    }
    if (!('redirect' in outcome)) {
      throw new Error('Not RDF');
    }
    url = outcome.redirect;
    trusted = outcome.private ?? false;
  }
  throw new Error(`More than ${MAX_REDIRECTS} redirects`);
}

import type { Agent } from '@mapless/look-up/lib/internal';
import type { IOptions } from '@mapless/model';
import { documentUrl, messageOf, optionError } from '@mapless/model';
import { withoutCredentials } from '@mapless/model/lib/internal';
import { fileAt, LocalFiles } from '@mapless/sources/lib/internal';
import type * as RDF from '@rdfjs/types';

/** The triples of the schemas. One that cannot be read whole fails the query, whose answer would lack rows. */
export async function readSchemas(options: IOptions, agent: Agent): Promise<RDF.Quad[]> {
  const read = async (schema: string): Promise<RDF.Quad[]> => {
    const url = documentUrl(schema);
    try {
      const { quads, problem } = await (url
        ? agent.document(url)
        : new LocalFiles([], agent, options).read(fileAt(schema)));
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

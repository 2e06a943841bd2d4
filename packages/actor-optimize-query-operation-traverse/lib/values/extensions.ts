import { KeysInitQuery } from '@comunica/context-entries';
import type { IActionContext } from '@comunica/types';
import { messageOf, UsageError } from '@mapless/model';
import type { IExternalCall } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';

/** The function that the context supplies under an IRI. It fails the query if it throws. */
export async function extensionFor(
  context: IActionContext,
  name: RDF.NamedNode,
): Promise<IExternalCall['call'] | undefined> {
  const functions = context.get(KeysInitQuery.extensionFunctions);
  const creator = context.get(KeysInitQuery.extensionFunctionCreator);
  if (functions && creator) {
    throw new UsageError('Give extensionFunctions or extensionFunctionCreator, not both.');
  }
  const extension = creator ? await creator(name) : functions?.[name.value];
  if (!extension) {
    return undefined;
  }
  return async terms => {
    if (terms.includes(undefined)) {
      return undefined;
    }
    try {
      const result = await extension(terms as RDF.Term[]);
      if (!['NamedNode', 'BlankNode', 'Literal', 'Quad'].includes(result?.termType)) {
        throw new TypeError('It returned no RDF term.');
      }
      return result;
    } catch (cause) {
      throw new Error(`Error thrown in ${name.value}: ${messageOf(cause)}`, { cause });
    }
  };
}

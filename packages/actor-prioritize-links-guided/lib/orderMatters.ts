import type { IOptions, IQuery, Operation } from '@mapless/model';

/** A walk is expected to end by itself if it may read this many documents, as it may by default. */
const AMPLE_DOCUMENTS = 100_000;

/** The order of links makes no difference if all rows wait for the end of the walk, and no bound ends the walk early. */
export function orderMatters({ operation }: IQuery, options: IOptions): boolean {
  const isBounded = options.timeout < Infinity || options.maxDocuments < AMPLE_DOCUMENTS;
  return isBounded || options.stopEarly || !waitsForEnd(operation);
}

function waitsForEnd(top: Operation): boolean {
  let operation = top;
  while ('input' in operation && operation.type !== 'order' && operation.type !== 'group') {
    operation = operation.input;
  }
  return operation.type === 'order' || operation.type === 'group';
}

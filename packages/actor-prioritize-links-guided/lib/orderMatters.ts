import type { IOptions, IQuery, Operation } from '@mapless/model';
import { OPTIONS } from '@mapless/model/lib/internal';

/** It does not where all rows wait for the end of the walk, and nothing has been set to end that early. */
export function orderMatters({ operation }: IQuery, options: IOptions): boolean {
  const isBounded = options.timeout < Infinity || options.maxDocuments < OPTIONS.maxDocuments.default;
  return isBounded || options.stopEarly || !waitsForEnd(operation);
}

function waitsForEnd(top: Operation): boolean {
  let operation = top;
  while ('input' in operation && operation.type !== 'order' && operation.type !== 'group') {
    operation = operation.input;
  }
  return operation.type === 'order' || operation.type === 'group';
}

// CREATE, CLEAR and DROP, for which a graph is a whole document.
import { documentUrl } from '@mapless/model';
import type { Copy } from '../Copy';
import type { IGraphOperation } from '../operations';

/**
 * Applies an operation to the copy of its document. One that cannot be carried out throws, unless it is `SILENT`.
 * @param copyOf Gives the copy of another document, if that has been read.
 */
export function applyToGraph(
  { type, source, silent }: IGraphOperation,
  copy: Copy,
  copyOf: (url: string) => Copy | undefined,
): void {
  const obstacle =
    source.value.includes('#') || documentUrl(source.value) !== copy.url
      ? `it is not the URL of a document, but leads to ${copy.url}`
      : OBSTACLES[type](copy, copyOf);
  if (obstacle) {
    if (silent) {
      return;
    }
    throw new Error(`Cannot ${type.toUpperCase()} GRAPH <${source.value}>, since ${obstacle}.`);
  }
  copy.now.clear();
  copy.fate = type === 'drop' ? 'dropped' : 'created';
}

/** Why a document cannot be emptied and then stay, if it cannot. */
export function obstacleToClearing(copy: Copy): string | undefined {
  if (copy.isContainer) {
    return 'it is a container, whose listing belongs to the server';
  }
  if (copy.content.alternates && copy.before.size === 0) {
    return 'it is a page without data';
  }
  return copy.isWhole ? undefined : `not all of it can be removed (${copy.content.problem ?? 'it declares graphs'})`;
}

const MISSING = 'there is no such document';

const OBSTACLES: Record<
  IGraphOperation['type'],
  (copy: Copy, copyOf: (url: string) => Copy | undefined) => string | undefined
> = {
  create: copy => (copy.exists ? 'it exists already' : obstacleToClearing(copy)),
  clear: copy => (copy.exists ? obstacleToClearing(copy) : MISSING),
  drop(copy, copyOf) {
    const member = copy.members.find(url => copyOf(documentUrl(url) ?? url)?.fate !== 'dropped');
    return copy.exists ? member && `it is a container that has members, such as ${member}` : MISSING;
  },
};

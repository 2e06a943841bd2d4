import type { IDocumentChange } from '@mapless/bus-write-document';
import type { Copy } from '../Copy';
import type { IConnection } from './connection';
import { Write } from './Write';
import type { ChooseWriters } from './writers';

/** One write for each copy that has changed, in the order in which to send them. */
export function writesOf(copies: readonly Copy[], chooseWriters: ChooseWriters, connection: IConnection): Write[] {
  const writes = copies.flatMap(copy => {
    const kind = kindOf(copy);
    return kind ? [new Write(copy, kind, chooseWriters, connection)] : [];
  });
  checkDroppedContainers(writes);
  // A container is created before its members, and deleted after them.
  const byUrl = ({ change }: Write, other: Write): number =>
    (change.url < other.change.url ? -1 : 1) * (change.dropped ? -1 : 1);
  return writes.sort((one, other) => turnOf(one) - turnOf(other) || byUrl(one, other));
}

function checkDroppedContainers(writes: readonly Write[]): void {
  const containers = writes.map(({ change }) => change).filter(({ dropped, url }) => dropped && url.endsWith('/'));
  const created = writes.map(({ change }) => change).filter(change => change.created);
  const filled = containers.find(({ url }) => created.some(member => member.url.startsWith(url)));
  if (filled) {
    throw new Error(`Cannot DROP GRAPH <${filled.url}>, since it is a container that has members after this update.`);
  }
}

function kindOf(copy: Copy): IDocumentChange['kind'] | undefined {
  if (copy.found === 'nothing') {
    const kind = copy.isNewMember ? 'add member' : copy.isContainer ? 'create container' : 'create';
    return copy.exists ? kind : undefined;
  }
  if (!copy.exists) {
    return 'delete';
  }
  // A container only shows the changes of its description.
  const isEdited = copy.deleted.length + copy.inserted.length > 0 && copy.descriptionUrl === undefined;
  return isEdited ? 'edit' : undefined;
}

/** Documents that only gain go first, and those that only lose last, so a failure halfway loses no triple that was to move. */
function turnOf({ kind, change }: Write): number {
  if (kind === 'create container' || kind === 'delete') {
    return kind === 'delete' ? 2 : -2;
  }
  return change.created ? -1 : Math.sign(change.deleted.length) - Math.sign(change.inserted.length);
}

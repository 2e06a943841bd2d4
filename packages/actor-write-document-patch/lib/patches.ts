import type { TestResult } from '@comunica/core';
import { failTest, passTest } from '@comunica/core';
import type { IActorWriteDocumentTest, IDocumentChange } from '@mapless/bus-write-document';
import { spellTriple } from '@mapless/model';
import type * as RDF from '@rdfjs/types';

/** Added to the rank of a format that the document's `Accept-Patch` does not name. */
const NOT_OFFERED = 30;

/** Whether a patch can make a change, and with which rank in the format `mediaType`. */
export function testPatch(
  change: IDocumentChange,
  mediaType: string,
  rank: number,
): TestResult<IActorWriteDocumentTest> {
  const { kind, deleted, inserted, blankNodes, headers } = change;
  if ((kind !== 'edit' && kind !== 'create') || deleted.length + inserted.length === 0) {
    return failTest('');
  }
  if (blankNodes === 'existing') {
    // It could give a pattern, but that may fit other nodes too, and servers do not bind its variables to blank nodes.
    return failTest('A patch cannot name a blank node that the document already has');
  }
  if (isHarmedByPatches(change)) {
    return failTest('This server cannot patch JSON-LD');
  }
  return passTest({ rank: headers['accept-patch']?.includes(mediaType) ? rank : rank + NOT_OFFERED });
}

/** Node Solid Server 5.8 patches a JSON-LD document before it has parsed it, and then crashes. */
export function isHarmedByPatches({ headers }: IDocumentChange): boolean {
  return (
    /^solid-server\//u.test(headers['x-powered-by'] ?? '') &&
    /^application\/ld\+json/u.test(headers['content-type'] ?? '')
  );
}

/** Solid Protocol 0.11, section 5.3.1. */
export function n3Patch({ deleted, inserted }: IDocumentChange): string {
  const formulas = [...block('solid:deletes', deleted), ...block('solid:inserts', inserted)];
  const statement = ['_:patch a solid:InsertDeletePatch', ...formulas].join(' ;\n');
  return `@prefix solid: <http://www.w3.org/ns/solid/terms#> .\n${statement} .\n`;
}

export function sparqlUpdate({ deleted, inserted }: IDocumentChange): string {
  return `${[...block('DELETE DATA', deleted), ...block('INSERT DATA', inserted)].join(' ;\n')}\n`;
}

/** Triples in braces after a keyword, or nothing if there are none. */
function block(keyword: string, triples: readonly RDF.Quad[]): string[] {
  const lines = triples.map(triple => `  ${spellTriple(triple)} .\n`);
  return lines.length === 0 ? [] : [`${keyword} {\n${lines.join('')}}`];
}

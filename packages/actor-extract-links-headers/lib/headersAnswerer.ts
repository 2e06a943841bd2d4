import type { IAnswerer, IDocument } from '@mapless/model';

/** Follows the header links of a value's own document, and of no other. */
export function headersAnswerer(linksOf: (document: IDocument) => string[]): IAnswerer {
  const unread = new Map<number | undefined, string[]>();
  return {
    note(document) {
      const links = linksOf(document);
      if (links.length > 0) {
        unread.set(document.id, links);
      }
    },
    answer({ value }, read) {
      if (value.termType === 'NamedNode') {
        read(value.value, {
          then(from) {
            unread.get(from)?.forEach(uri => read(uri, { from }));
            unread.delete(from);
          },
        });
      }
    },
  };
}

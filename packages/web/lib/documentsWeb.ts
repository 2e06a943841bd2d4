import { documentUrl, type IResource, type IWeb } from './Web';

/** A resource, or the text of a Turtle document. */
export type DocumentDescription = IResource | string;

/** A Web written out in full. Each key is a path relative to the server, or an absolute URL. */
export function documentsWeb(documents: Record<string, DocumentDescription>): IWeb {
  // Relative keys get their URL only once a server has a port, and one Web can have several servers.
  const indexByRoot = new Map<string, Map<string, IResource>>();
  return {
    lookUp({ url, root }) {
      let index = indexByRoot.get(root);
      if (!index) {
        index = new Map(
          Object.entries(documents).map(([key, document]) => [
            documentUrl(key, root),
            typeof document === 'string' ? { body: document } : document,
          ]),
        );
        indexByRoot.set(root, index);
      }
      return index.get(url);
    },
  };
}

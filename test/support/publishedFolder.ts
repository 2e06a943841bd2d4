import type { IWeb } from '@mapless/web';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';

export interface IPublishingWeb extends IWeb {
  /** What has been read of the index so far. */
  readonly read: { files: number; bytes: number };
}

/**
 * A Web with the files of a folder under `/.well-known/`. As a plain file server does, it gives a file only under its very
 * name, uncompressed, and with no media type of RDF for a name without an extension.
 */
export function withWellKnown(web: IWeb, folder: string): IPublishingWeb {
  const read = { files: 0, bytes: 0 };
  return {
    read,
    lookUp(request) {
      const name = /^\/\.well-known\/(.+)/u.exec(new URL(request.url).pathname)?.[1];
      if (!name || !existsSync(path.join(folder, name))) {
        return web.lookUp(request);
      }
      const body = readFileSync(path.join(folder, name));
      read.files++;
      read.bytes += body.length;
      return { body, type: name.endsWith('.json') ? 'application/json' : 'application/octet-stream' };
    },
  };
}

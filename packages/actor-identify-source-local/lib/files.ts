// Node's modules are not imported, so that this package loads in a browser too.
import type * as Fs from 'node:fs';
import type * as Path from 'node:path';
import type * as Url from 'node:url';
import type { IAgent } from '@mapless/model';
import { messageOf, UsageError, withoutCredentials } from '@mapless/model';

export interface ILocalFile {
  /** A `file:` IRI, which is also its base. */
  url: string;
  /** It was only found in a folder, so it need not be RDF. */
  isFound: boolean;
  /** It can be read only once, like standard input. */
  isPipe?: boolean;
  open(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

function node(): { fs: typeof Fs; path: typeof Path; url: typeof Url } {
  if (!globalThis.process?.getBuiltinModule) {
    throw new UsageError('There are no files here. Give a URL, or the text as a serialized source.');
  }
  return {
    fs: process.getBuiltinModule('node:fs'),
    path: process.getBuiltinModule('node:path'),
    url: process.getBuiltinModule('node:url'),
  };
}

function pathOf(name: string): string {
  const { path, url } = node();
  return /^file:/iu.test(name) ? url.fileURLToPath(name) : path.resolve(name);
}

/** @param name A path or a `file:` URL. */
function fileAt(name: string, isFound = false): ILocalFile {
  const { fs, url } = node();
  const file = pathOf(name);
  return {
    // A document that links to another writes the letters of its name as they are.
    url: url
      .pathToFileURL(file)
      .href.replaceAll(/(?:%[89A-F][\dA-F])+/gu, decodeURIComponent)
      .replaceAll(/[|^]/gu, encodeURIComponent),
    isFound,
    open: () => fs.createReadStream(file),
  };
}

/**
 * The files of a local seed.
 * @param name A path or a `file:` URL, of a file or a folder; or `-` for standard input.
 * @param content What standard input held, if it has been read.
 */
export function filesAt(
  name: string,
  formats: IAgent['formats'],
  notify: (message: string) => void,
  content?: Uint8Array,
): ILocalFile[] {
  const { fs } = node();
  if (name === '-') {
    return [{ ...fileAt('-'), isPipe: !content, open: () => (content ? [content] : process.stdin) }];
  }
  const files: ILocalFile[] = [];
  const others: string[] = [];
  try {
    if (!name) {
      throw Object.assign(new Error(), { code: 'ENOENT' });
    }
    const stats = fs.statSync(pathOf(name));
    if (!stats.isDirectory()) {
      return [{ ...fileAt(name), isPipe: !stats.isFile() }];
    }
    for (const file of within(pathOf(name), new Set())) {
      const found = fileAt(file, true);
      void (formats.mediaTypeOfFile(found.url) ? files.push(found) : others.push(node().path.basename(file)));
    }
  } catch (cause) {
    const shown = JSON.stringify(withoutCredentials(name));
    throw new UsageError(
      ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG'].includes((cause as NodeJS.ErrnoException).code!)
        ? `The seed ${shown} is not a URL that starts with http:// or https://, and there is no such file or folder.`
        : `Cannot read the seed ${shown}: ${messageOf(cause)}.`,
      { cause },
    );
  }
  if (files.length === 0) {
    const endings = formats.extensions.map(extension => `.${extension}`).join(', ');
    throw new UsageError(
      `The folder ${name} has no file with an ending of RDF. This engine reads ${endings || 'none'}.`,
    );
  }
  if (others.length > 0) {
    const more = others.length > 1 ? ` and ${others.length - 1} more` : '';
    notify(`Passed over in ${name}, for want of an ending of RDF: ${others[0]}${more}.`);
  }
  return files;
}

/** @param seen The real paths so far, since symbolic links can form a circle or name a file twice. */
function* within(folder: string, seen: Set<string>): Generator<string> {
  const { fs, path } = node();
  seen.add(fs.realpathSync(folder));
  const entries = fs
    .readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules');
  entries.sort(
    (one, other) => Number(one.isSymbolicLink()) - Number(other.isSymbolicLink()) || (one.name < other.name ? -1 : 1),
  );
  for (const { name } of entries) {
    const file = path.join(folder, name);
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    const real = stats ? fs.realpathSync(file) : file;
    if (!seen.has(real)) {
      seen.add(real);
      // A link that leads nowhere is kept, so that reading it fails with a warning.
      yield* stats?.isDirectory() ? within(file, seen) : !stats || stats.isFile() ? [file] : [];
    }
  }
}

import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import * as path from 'node:path';
import type { IResource, IWeb } from './Web';

/** An extensionless URL tries these extensions in this order. */
const MEDIA_TYPES = new Map([
  ['.rdf', 'application/rdf+xml'],
  ['.ttl', 'text/turtle'],
  ['.nt', 'application/n-triples'],
  ['.nq', 'application/n-quads'],
  ['.trig', 'application/trig'],
  ['.n3', 'text/n3'],
  ['.jsonld', 'application/ld+json'],
  ['.owl', 'application/rdf+xml'],
  ['.html', 'text/html'],
  ['.xhtml', 'application/xhtml+xml'],
]);
const WELL_KNOWN = /^\.well-known\//u;
const SITEMAP = /^sitemap.*\.xml(?:\.gz)?$/u;
const LDP = 'http://www.w3.org/ns/ldp#';

export interface IFolderWebOptions {
  /** The URL that the folder stands for, such as `http://nomisma.org/`. It also answers at the server's root. */
  base?: string;
}

/** A Web of the RDF files in a folder, in which each folder is an LDP container. */
export function folderWeb(directory: string, { base }: IFolderWebOptions = {}): IWeb {
  const folder = new Folder(directory);
  const bases = base === undefined ? [] : [new URL(base.endsWith('/') ? base : `${base}/`).href];
  return {
    lookUp({ url, root }) {
      const [location] = url.split('?');
      const prefix = [...bases, root].find(candidate => location.startsWith(candidate));
      const name = prefix === undefined ? undefined : decode(location.slice(prefix.length));
      if (name === undefined) {
        return undefined;
      }
      if (location.endsWith('/')) {
        return folder.container(name);
      }
      return (
        folder.document(name) ??
        (folder.kindOf(name) === 'folder' ? { redirect: `${location}/`, status: 301 } : undefined)
      );
    },
  };
}

/** Reads synchronously, because a small local file costs less to read than to hand to the thread pool. */
class Folder {
  private readonly top: string;

  public constructor(directory: string) {
    if (!statSync(directory, { throwIfNoEntry: false })?.isDirectory()) {
      throw new Error(`${directory} is not a folder`);
    }
    this.top = path.join(realpathSync.native(directory), path.sep);
  }

  public document(name: string): IResource | undefined {
    const file = this.fileFor(name);
    return file === undefined ? undefined : { body: readFileSync(path.join(this.top, file)), type: mediaTypeOf(file) };
  }

  public container(name: string): IResource | undefined {
    if (this.kindOf(name) !== 'folder') {
      return undefined;
    }
    const members = readdirSync(path.join(this.top, name))
      .sort()
      .flatMap(entry => this.memberName(name, entry) ?? []);
    const listing = members.map(member => ` ;\n  ldp:contains <./${encode(member)}>`).join('');
    return {
      body: `@prefix ldp: <${LDP}> .\n<> a ldp:Container, ldp:BasicContainer${listing} .\n`,
      headers: { link: `<${LDP}BasicContainer>; rel="type"` },
    };
  }

  /** Hidden names but for `.well-known/`, and names that lead out of the folder by `..` or by a symbolic link, do not exist. */
  public kindOf(name: string): 'file' | 'folder' | undefined {
    if (/(?:^|[/\\])\./u.test(name.replace(WELL_KNOWN, ''))) {
      return undefined;
    }
    try {
      const real = realpathSync.native(path.join(this.top, name));
      const stats = path.join(real, path.sep).startsWith(this.top) ? statSync(real) : undefined;
      if (stats?.isDirectory()) {
        return 'folder';
      }
      return stats?.isFile() ? 'file' : undefined;
    } catch {
      return undefined;
    }
  }

  private fileFor(name: string): string | undefined {
    return [name, ...[...MEDIA_TYPES.keys()].map(extension => name + extension)].find(
      file => mediaTypeOf(file) && this.kindOf(file) === 'file',
    );
  }

  /** A file is listed without its extension, unless that name belongs to another file. */
  private memberName(container: string, entry: string): string | undefined {
    const kind = this.kindOf(container + entry);
    if (kind === 'folder') {
      return `${entry}/`;
    }
    const { name, ext } = path.parse(entry);
    if (kind === undefined || !MEDIA_TYPES.has(ext)) {
      return undefined;
    }
    return this.fileFor(container + name) === container + entry ? name : entry;
  }
}

/** Nothing for a file that is not served. The shards of a published index are JSON. */
function mediaTypeOf(file: string): string | undefined {
  const extension = path.extname(file);
  if (SITEMAP.test(path.basename(file))) {
    return extension === '.gz' ? 'application/gzip' : 'application/xml';
  }
  return extension === '.json' && WELL_KNOWN.test(file) ? 'application/json' : MEDIA_TYPES.get(extension);
}

function decode(urlPath: string): string | undefined {
  try {
    return decodeURIComponent(urlPath);
  } catch {
    return undefined;
  }
}

/** Escapes only what an IRI path cannot hold, so that a member has the IRI that the data uses for it. */
function encode(name: string): string {
  return name.replace(/[\p{Cc} "#%<>?[\\\]^`{|}]/gu, encodeURIComponent);
}

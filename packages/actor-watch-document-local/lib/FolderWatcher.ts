import type { FSWatcher } from 'node:fs';
import { readdirSync, realpathSync, statSync, watch } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { IWatchedDocument, IWatcher } from '@mapless/bus-watch-document';

/** A program saves a file in several steps. It is read when there has been no event for this long, or at the latest then. */
const QUIET_MS = 40;
const MAX_WAIT_MS = 1000;

/** Watches the folders that hold a query's local sources. A watch on a file would end when an editor replaces the file. */
export class FolderWatcher implements IWatcher {
  private documents: ReadonlySet<IWatchedDocument> = new Set();
  /** What an event for a path may have changed. */
  private readonly byPath = new Map<string, IWatchedDocument[]>();
  /** The sources that any new or removed entry of a folder may have changed. */
  private readonly byFolder = new Map<string, IWatchedDocument[]>();
  /** By the path and the inode of their folder, since a folder can be replaced too. */
  private readonly watchers = new Map<string, FSWatcher>();
  private readonly known = new WeakSet<IWatchedDocument>();
  private readonly changed = new Set<IWatchedDocument>();
  private timer?: ReturnType<typeof setTimeout>;
  private firstEvent = 0;

  public watch(documents: ReadonlySet<IWatchedDocument>): void {
    const local = [...documents].filter(({ seed }) => seed?.type === 'local');
    if (local.length !== this.documents.size || local.some(document => !this.documents.has(document))) {
      this.documents = new Set(local);
      this.watchFolders();
    }
    for (const document of local.filter(each => !this.known.has(each))) {
      this.known.add(document);
      if (isChangedSinceRead(document)) {
        this.note(document);
      }
    }
  }

  public close(): void {
    clearTimeout(this.timer);
    this.watchers.forEach(watcher => watcher.close());
    this.watchers.clear();
  }

  private watchFolders(): void {
    const { byPath, byFolder, watchers } = this;
    byPath.clear();
    byFolder.clear();
    for (const document of this.documents) {
      const file = pathOf(document);
      new Set([file, attempt(() => realpathSync(file)) ?? file]).forEach(name => addTo(byPath, name, document));
      if (document.kind === 'source') {
        foldersIn(file).forEach(folder => addTo(byFolder, folder, document));
      }
    }
    const folders = new Set([...[...byPath.keys()].map(name => path.dirname(name)), ...byFolder.keys()]);
    const wanted = new Map([...folders].map(folder => [`${attempt(() => statSync(folder).ino)} ${folder}`, folder]));
    watchers.forEach((watcher, key) => wanted.has(key) || (watchers.delete(key) && watcher.close()));
    for (const [key, folder] of wanted) {
      // Where a folder cannot be watched, the poll sees its changes.
      const watcher = watchers.get(key) ?? attempt(() => this.watchFolder(folder, key));
      void (watcher && watchers.set(key, watcher));
    }
  }

  private watchFolder(folder: string, key: string): FSWatcher {
    const watcher = watch(folder, (event, name) => {
      const files = name === null ? [...this.documents] : (this.byPath.get(path.join(folder, name)) ?? []);
      const sources = event === 'rename' && !name?.startsWith('.') ? (this.byFolder.get(folder) ?? []) : [];
      // One JSON file can be the context of the others.
      const dependents = files.some(isJson) ? [...this.documents].filter(isJson) : [];
      [...files, ...sources, ...dependents].forEach(document => this.note(document));
    });
    return watcher.on('error', () => this.watchers.delete(key) && watcher.close());
  }

  private note(document: IWatchedDocument): void {
    if (this.changed.size === 0) {
      this.firstEvent = performance.now();
    }
    this.changed.add(document);
    if (performance.now() - this.firstEvent < MAX_WAIT_MS) {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.tell(), QUIET_MS);
    }
  }

  private tell(): void {
    const changed = [...this.changed];
    this.changed.clear();
    // A new folder is watched before it is listed, so that no file can come in between.
    if (changed.some(({ kind }) => kind === 'source')) {
      this.watchFolders();
    }
    changed.forEach(document => document.changed());
  }
}

function pathOf({ kind, url, seed }: IWatchedDocument): string {
  const name = kind === 'source' ? String(seed!.value) : url;
  return /^file:/iu.test(name) ? path.resolve(fileURLToPath(name)) : path.resolve(name);
}

/** A run reads before the watch starts. File times can be coarse, so the margin is wide. */
function isChangedSinceRead(document: IWatchedDocument): boolean {
  const changed = attempt(() => statSync(pathOf(document)).ctimeMs) ?? Infinity;
  return document.kind === 'source' || changed > document.seen - 2000;
}

/** A folder and those within it that a local source reads. Nothing for a file. */
function foldersIn(start: string): string[] {
  const folders = new Map<string, string>();
  const visit = (folder: string): void => {
    const real = attempt(() => statSync(folder).isDirectory() && realpathSync(folder));
    if (real && !folders.has(real)) {
      folders.set(real, folder);
      (attempt(() => readdirSync(folder, { withFileTypes: true })) ?? [])
        .filter(entry => !entry.isFile() && !entry.name.startsWith('.') && entry.name !== 'node_modules')
        .forEach(({ name }) => visit(path.join(folder, name)));
    }
  };
  visit(start);
  return [...folders.values()];
}

function isJson({ url }: IWatchedDocument): boolean {
  return /\.json(?:ld)?$/iu.test(url);
}

/** Any file can be deleted at any moment. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function addTo(lists: Map<string, IWatchedDocument[]>, key: string, document: IWatchedDocument): void {
  if (!lists.get(key)?.push(document)) {
    lists.set(key, [document]);
  }
}

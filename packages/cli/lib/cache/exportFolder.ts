// `mapless cache export --folder`: the backlinks that a cache knows, as static files to publish.
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { IMetadataStore } from '@mapless/metadata';
import { DESCRIPTION_MARK, IndexBuilder, SHARD_FOLDER } from '@mapless/metadata/internal';
import { messageOf, UsageError } from '@mapless/model';
import { counted } from '@mapless/model/internal';
import { summariesUnder } from './cacheTasks';

/** Gives the text to print. */
export async function exportFolder(
  store: IMetadataStore,
  partition: string,
  prefixes: readonly string[] | undefined,
  target: string,
): Promise<string> {
  const index = new IndexBuilder();
  for await (const summary of summariesUnder(store, partition, prefixes)) {
    index.add(summary);
  }
  if (index.documents === 0) {
    const where = prefixes ? ` under ${prefixes.join(' or ')}` : '';
    throw new UsageError(`The cache has no document${where}, so there is nothing to export. Run cache fill first.`);
  }
  const files = index.files();
  // A plain file server finds `/.well-known/void` only under that very name.
  const names = path.basename(path.resolve(target)) === '.well-known' ? ['void.ttl', 'void'] : ['void.ttl'];
  const descriptions = names.map(name => path.join(target, name));
  try {
    write(files, target, descriptions);
  } catch (cause) {
    throw new UsageError(`Cannot export to ${target}: ${messageOf(cause)}.`, { cause });
  }
  const { documents, wildcards } = index;
  return [
    `Wrote ${descriptions.join(' and ')}, with ${counted(files.shards.size, 'shard')} for ${counted(documents, 'document')}.\n`,
    wildcards > 0 &&
      `The cache does not know all links of ${counted(wildcards, 'document')}, which the index names for every resource.\n`,
  ]
    .filter(Boolean)
    .join('');
}

/** The folder may be served meanwhile. So the shards come first, and those of the export before this one stay. */
function write(
  { description, folder, shards }: ReturnType<IndexBuilder['files']>,
  target: string,
  files: string[],
): void {
  const earlier = files.filter(file => existsSync(file)).map(file => ({ file, text: readFileSync(file, 'utf8') }));
  const foreign = earlier.find(({ text }) => !text.startsWith(DESCRIPTION_MARK));
  if (foreign) {
    throw new Error(`${foreign.file} is not from an earlier export, and would be lost. Choose another folder`);
  }
  mkdirSync(path.join(target, folder), { recursive: true });
  shards.forEach((text, name) => replace(path.join(target, folder, name), text));
  files.forEach(file => replace(file, description));
  const replaced = earlier.map(({ text }) => SHARD_FOLDER.exec(text)?.[0]);
  for (const name of replaced.includes(folder) ? [] : readdirSync(target)) {
    if (SHARD_FOLDER.exec(name)?.[0] === name && name !== folder && !replaced.includes(name)) {
      rmSync(path.join(target, name), { recursive: true });
    }
  }
}

/** Whoever reads the file gets the old text or the new one, and never a part. */
function replace(file: string, text: string): void {
  writeFileSync(`${file}.part`, text);
  renameSync(`${file}.part`, file);
}

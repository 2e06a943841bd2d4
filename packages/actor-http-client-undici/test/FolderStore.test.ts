import { readdirSync, truncateSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { inFolder } from '../../../test/support/command';
import { FolderStore } from '../lib/FolderStore';

const RESPONSE = { status: 200, statusText: 'OK', policy: {}, body: Buffer.alloc(1000, '\n') };

test('a file that was cut short is a miss', () =>
  inFolder(async folder => {
    const store = new FolderStore(folder);
    await store.set('a', RESPONSE);
    expect(await store.get('a')).toEqual(RESPONSE);
    truncateSync(path.join(folder, readdirSync(folder)[0]), 500);
    expect(await store.get('a')).toBeUndefined();
  }));

test('the folder is kept within its size, and other files in it are left alone', () =>
  inFolder(async folder => {
    writeFileSync(path.join(folder, 'notes.txt'), 'mine');
    const store = new FolderStore(folder, 5000);
    for (const url of 'abcdefgh') {
      await store.set(url, RESPONSE);
    }
    expect(readdirSync(folder)).toHaveLength(5);
    await store.clear();
    expect(readdirSync(folder)).toEqual(['notes.txt']);
  }));

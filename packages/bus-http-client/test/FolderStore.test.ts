import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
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

test.each([30, 2 ** 21])('a file of %i bytes with a changed byte is a miss', length =>
  inFolder(async folder => {
    const store = new FolderStore(folder);
    await store.set('a', { ...RESPONSE, seen: 1, body: Buffer.alloc(length, 'x') });
    const file = path.join(folder, readdirSync(folder)[0]);
    const intact = readFileSync(file);
    for (const at of [intact.indexOf('200'), intact.indexOf('crc'), intact.length - 1]) {
      writeFileSync(file, Buffer.from(intact).fill('4', at, at + 1));
      expect(await store.get('a')).toBeUndefined();
    }
  }),
);

test('processes that write one key, and are killed at it, leave a whole response to every reader', () =>
  inFolder(async folder => {
    const script = `const store = new (require(${JSON.stringify(require.resolve('../lib/FolderStore'))}).FolderStore)(process.argv[1]);
      const letter = process.argv[2];
      (async () => {
        for (;;) {
          await store.set('a', { status: 200, statusText: letter, policy: {}, body: Buffer.alloc(500000, letter) });
          console.log();
        }
      })();`;
    const store = new FolderStore(folder);
    const writers = [...'xyz'].map(letter => spawn(process.execPath, ['-e', script, folder, letter]));
    try {
      await Promise.all(writers.map(({ stdout }) => once(stdout, 'data')));
      for (const writer of writers) {
        writer.kill('SIGKILL');
        await once(writer, 'exit');
        for (let reads = 0; reads < 10; reads++) {
          const { statusText, body } = await store.get('a');
          expect(body.equals(Buffer.alloc(500_000, statusText))).toBe(true);
        }
      }
    } finally {
      writers.forEach(writer => writer.kill('SIGKILL'));
    }
    await store.clear();
    expect(readdirSync(folder)).toEqual([]);
  }));

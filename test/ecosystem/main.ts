// Uses Mapless from outside the checkout. The arguments name the parts to run; without any, all of them run.
import { after, describe } from 'node:test';
import { browser } from './browser';
import { cacheStore } from './cacheStore';
import { comunica2 } from './comunica2';
import { comunica5 } from './comunica5';
import { formats } from './formats';
import { gitUrl, tarballs } from './installs';
import { cleanUp } from './projects';
import { sources } from './sources';
import { writer } from './writer';

const PARTS: Record<string, () => void> = {
  tarballs,
  'cache-store': cacheStore,
  writer,
  formats,
  sources,
  browser,
  'comunica-2': comunica2,
  'comunica-5': comunica5,
  git: gitUrl,
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = chosen.find(name => !Object.hasOwn(PARTS, name));
if (unknown) {
  console.error(`There is no part ${unknown}. The parts are: ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}
after(cleanUp);
for (const name of chosen) {
  void describe(name, PARTS[name]);
}

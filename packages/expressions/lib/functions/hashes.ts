// SPARQL 1.2, section 17.4.7.
import { libraries } from '../libraries';
import { isPlain, text } from '../values/Value';
import type { Functions, IFunction } from './definitions';
import { unary } from './definitions';

function hash(name: 'md5' | 'sha1' | 'sha256' | 'sha384' | 'sha512'): IFunction {
  return unary(value => {
    const hashes = libraries.hashes();
    return isPlain(value) ? text(hashes.bytesToHex(hashes[name](value.data))) : undefined;
  });
}

export const HASHES: Functions = {
  md5: hash('md5'),
  sha1: hash('sha1'),
  sha256: hash('sha256'),
  sha384: hash('sha384'),
  sha512: hash('sha512'),
};

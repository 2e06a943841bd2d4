import type * as RDF from '@rdfjs/types';
import { StreamParser } from 'n3';
import { createReadStream } from 'node:fs';
import { PassThrough, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';

/** Reads an N-Triples, Turtle, N-Quads or TriG file, which is gzipped if its name ends in `.gz`. */
export async function readDump(file: string, { base }: { base?: string } = {}): Promise<RDF.Quad[]> {
  const quads: RDF.Quad[] = [];
  const collector = new Writable({
    objectMode: true,
    write(quad: RDF.Quad, _encoding, done): void {
      quads.push(quad);
      done();
    },
  });
  try {
    const decompressor = file.endsWith('.gz') ? createGunzip() : new PassThrough();
    await pipeline(createReadStream(file), decompressor, new StreamParser({ baseIRI: base }), collector);
  } catch (error) {
    throw new Error(`Cannot read ${file}: ${(error as Error).message}`, { cause: error });
  }
  return quads;
}

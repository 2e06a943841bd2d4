import { type IDocument, parseDocument } from '../reference';
import { readFileSync } from 'node:fs';
import * as path from 'node:path';

/** The URL that the suite's folder stands for. It is only ever requested through the proxy prefix. */
export const BASE = 'http://w3c.test/sparql/';

/** The files of the unpacked test suites, by URL. */
export class Suite {
  public constructor(public readonly folder: string) {}

  public text(url: string): string {
    return readFileSync(path.join(this.folder, url.slice(BASE.length)), 'utf8');
  }

  public document(url: string): IDocument {
    return parseDocument(url, this.text(url), path.extname(url).slice(1));
  }
}

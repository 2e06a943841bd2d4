// Whether the time of an update grows in step with its size.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { inFolder } from '../../support/command';
import { closeServers, listen, TURTLE } from '../../support/servers';
import { inTurn } from '../inTurn';
import { printTable, printVerdict } from '../table';
import type { ITiming } from '../timeProcess';
import { MAPLESS, timeProcess } from '../timeProcess';

const SIZES = [1000, 10_000];

const linesOf = (count: number, line: (at: number) => string): string =>
  Array.from({ length: count }, (_, at) => line(at)).join('\n');
const flagOf = (at: number): string => `<${at}> <urn:done> false .`;

interface IWorkload {
  documentAt(name: string, size: number): string;
  update(size: number): string;
}

/** Each deletes as many triples as its size. */
const WORKLOADS: Record<string, IWorkload> = {
  'many-documents': {
    documentAt: (name, size) => (name ? flagOf(Number(name)) : linesOf(size, at => `<> <urn:item> <${at}> .`)),
    update: () => 'DELETE { ?task <urn:done> ?done } WHERE { <> <urn:item> ?task . ?task <urn:done> ?done }',
  },
  'many-triples': {
    documentAt: (_, size) => linesOf(size, at => `<#${at}> <urn:done> false .`),
    update: size => `DELETE DATA { ${linesOf(size, at => `<#${at}> <urn:done> false .`)} }`,
  },
};

async function timeUpdate({ documentAt, update }: IWorkload, size: number): Promise<ITiming> {
  let deleted = 0;
  const { url } = await listen((request, response) => {
    if (request.method === 'GET') {
      response.writeHead(200, { ...TURTLE, etag: '"1"' }).end(documentAt(request.url!.slice(1), size));
    } else {
      void request.toArray().then(chunks => {
        deleted += chunks.join('').split('<urn:done>').length - 1;
        response.writeHead(205).end();
      });
    }
  });
  try {
    return await inFolder(async folder => {
      const file = path.join(folder, 'update.ru');
      writeFileSync(file, update(size));
      const timing = await timeProcess(MAPLESS, [url, '-b', url, '--write', '--quiet', '-f', file]);
      assert.equal(deleted, size);
      return timing;
    });
  } finally {
    closeServers();
  }
}

export async function updates(runs: number, isChosen: (part: string) => boolean): Promise<boolean> {
  const print = printTable('Workload', ...SIZES.map(size => `ms for ${size}`), 'Ratio');
  const ratios: number[] = [];
  for (const [name, workload] of Object.entries(WORKLOADS).filter(([part]) => isChosen(part))) {
    const [small, large] = await inTurn(
      runs,
      SIZES.map(size => () => timeUpdate(workload, size)),
    );
    print(name, Math.round(small.ms), Math.round(large.ms), large.ratio.toFixed(2));
    ratios.push(large.ratio);
  }
  return printVerdict('\nThe time for ten times the size, at worst', Math.max(...ratios), 10);
}

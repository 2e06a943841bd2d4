import type * as RDF from '@rdfjs/types';
import { Command, CommanderError } from 'commander';
import { StreamWriter } from 'n3';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import {
  entityWeb,
  folderWeb,
  generateBsbm,
  graphsWeb,
  type IBsbmOptions,
  type IEntityWebOptions,
  type IPodsOptions,
  podsWeb,
  readDump,
} from '../lib';
import { type IServeFlags, serve } from './serve';
import { httpUrl, integer, probability } from './values';

const program = new Command('mapless-web')
  .description('Generates Webs of Linked Data and serves them on loopback.')
  .showHelpAfterError('Run with --help for options and examples.')
  .exitOverride();

function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map(line => `  ${line}`).join('\n')}`;
}

function serving(command: Command): Command {
  return command
    .option('--port <n>', 'port on 127.0.0.1 (default: a free one)', integer(0, 65_535))
    .option('--latency <ms>', 'delay each response', integer(0, 2 ** 31 - 1))
    .option('--cors', 'let pages of any origin read the documents')
    .option('--quiet', 'do not log requests to standard error');
}

function cutting(command: Command): Command {
  return serving(command)
    .option('--phi1 <p>', 'probability that a link is in the documents of both its entities', probability, 0.62)
    .option('--phi2 <p>', "otherwise, probability that it is in its subject's document", probability, 0.47)
    .option('--seed <n>', 'seed of the random choices', integer(0), 1);
}

async function serveEntities(quads: RDF.Quad[], flags: IServeFlags & IEntityWebOptions): Promise<void> {
  const web = entityWeb(quads, flags);
  if (web.urls.length === 0) {
    throw new Error('No subject in the data is an HTTP IRI, so there is no document. Relative IRIs need --base.');
  }
  await serve(web, flags, [`Documents: ${web.urls.length}, such as ${web.urls[0]}`]);
}

program.addHelpText(
  'after',
  examples(
    'mapless-web folder ./data --port 3000',
    'mapless-web dump data.nt.gz --latency 50',
    'mapless-web graphs crawl.nq.gz',
    'mapless-web bsbm --products 2000',
    'mapless-web pods --persons 50',
    'mapless-web generate --products 200 > bsbm.nt',
    '',
    'Data that names real hosts is answered through the proxy prefix that the server prints:',
    'mapless --proxy http://127.0.0.1:3000/proxy/ -f query.rq',
  ),
);

serving(program.command('folder <folder>'))
  .description('serve RDF files, with folders as LDP containers')
  .addHelpText(
    'after',
    examples('mapless-web folder ./data --port 3000', 'mapless-web folder ./nomisma --base http://nomisma.org/'),
  )
  .option('--base <url>', 'URL that the folder stands for, through the proxy prefix', httpUrl)
  .action((folder: string, flags: IServeFlags & { base?: string }) => serve(folderWeb(folder, flags), flags));

cutting(program.command('dump <file>'))
  .description('serve an N-Triples or Turtle file (or .gz) as one document per entity')
  .addHelpText(
    'after',
    examples(
      'mapless-web dump data.nt.gz',
      'mapless-web dump data.ttl --phi1 0 --phi2 1    # each triple only with its subject',
    ),
  )
  .option('--base <url>', 'base for relative IRIs in the file', httpUrl)
  .action(async (file: string, flags: IServeFlags & IEntityWebOptions & { base?: string }) =>
    serveEntities(await readDump(file, flags), flags),
  );

serving(program.command('graphs <file>'))
  .description('serve an N-Quads or TriG file (or .gz) as one document per graph')
  .addHelpText('after', examples('mapless-web graphs crawl.nq.gz --latency 50'))
  .option('--base <url>', 'base for relative IRIs in the file', httpUrl)
  .action(async (file: string, flags: IServeFlags & { base?: string }) => {
    const quads = await readDump(file, flags);
    const web = graphsWeb(quads);
    if (web.urls.length === 0) {
      throw new Error('No graph in the data has an HTTP IRI as its name. For triples, use "mapless-web dump".');
    }
    const unserved = quads.splice(0).filter(({ graph }) => !/^https?:/iu.test(graph.value)).length;
    const omitted = unserved > 0 ? [`Left out:  ${unserved} quads that are in no graph with an HTTP name`] : [];
    await serve(web, flags, [`Documents: ${web.urls.length}, such as ${web.urls[0]}`, ...omitted]);
  });

cutting(program.command('bsbm'))
  .description('serve generated BSBM-shaped data as one document per entity')
  .addHelpText('after', examples('mapless-web bsbm --products 2000 --latency 20'))
  .option('--products <n>', 'scale, at about 375 triples a product', integer(1), 200)
  .action((flags: IServeFlags & IEntityWebOptions & IBsbmOptions) => serveEntities(generateBsbm(flags), flags));

serving(program.command('pods'))
  .description('serve a generated social network as one Solid pod per person')
  .addHelpText('after', examples('mapless-web pods --persons 200 --latency 20'))
  .option('--persons <n>', 'scale, at about 70 documents a person', integer(1), 50)
  .option('--seed <n>', 'seed of the random choices', integer(0), 1)
  .action((flags: IServeFlags & IPodsOptions) => {
    const web = podsWeb(flags);
    return serve(web, flags, [`Documents: ${web.urls.length}`, `A WebID:   ${web.webIds[0]}`]);
  });

program
  .command('generate')
  .description('write BSBM-shaped data to standard output as N-Triples')
  .addHelpText('after', examples('mapless-web generate --products 2000 --seed 7 | gzip > bsbm.nt.gz'))
  .option('--products <n>', 'scale, at about 375 triples a product', integer(1), 200)
  .option('--seed <n>', 'seed of the random choices', integer(0), 1)
  .action((flags: IBsbmOptions) =>
    pipeline(Readable.from(generateBsbm(flags)), new StreamWriter({ format: 'N-Triples' }), process.stdout),
  );

program.parseAsync().catch((error: NodeJS.ErrnoException) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else if (error.code !== 'EPIPE') {
    console.error(`error: ${error.message}`);
    process.exitCode = 1;
  }
});

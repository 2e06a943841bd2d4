import assert from 'node:assert/strict';
import path from 'node:path';
import { inFolder } from '../../support/command';
import { inTurn } from '../inTurn';
import { startScript, startServer } from '../startServer';
import { suites } from '../suites';
import { printTable, printVerdict } from '../table';
import { MAPLESS, timeProcess } from '../timeProcess';
import { SIZES, smallDocumentsArguments } from './smallDocuments';

const SUITES = ['bsbm', 'pods', 'large', 'nomisma'];
/** The command adds to its code cache in this many runs. */
const WARM_UPS = 3;

/** Times this checkout's command beside that of another built checkout, which `MAPLESS_RELEASE` names. */
export async function release(runs: number, isChosen: (part: string) => boolean): Promise<boolean> {
  if (!process.env.MAPLESS_RELEASE) {
    console.log('Skipped. Set MAPLESS_RELEASE to a built checkout of the release to compare with.');
    return true;
  }
  const commands = [path.resolve(process.env.MAPLESS_RELEASE, 'engines/query-sparql/launch.js'), MAPLESS];
  const print = printTable('Workload', 'Release ms', 'This ms', 'Ratio');
  async function compare(name: string, args: string[], warmUps = 0): Promise<number> {
    const lineCounts = new Set<number>();
    const variants = commands.map(command => async () => {
      const timing = await timeProcess(command, args);
      lineCounts.add(timing.output.split('\n').length);
      return timing;
    });
    await inTurn(warmUps, variants);
    const [before, now] = await inTurn(runs, variants);
    assert.equal(lineCounts.size, 1, `${name}: the numbers of rows differ`);
    print(name, Math.round(before.ms), Math.round(now.ms), now.ratio.toFixed(2));
    return now.ratio;
  }

  const small: number[] = [];
  for (const count of isChosen('small-documents') ? SIZES : []) {
    const { url, stop } = await startScript(require.resolve('../small/server'), String(count));
    small.push(await compare(`${count} small documents`, smallDocumentsArguments(url), WARM_UPS).finally(stop));
  }
  if (isChosen('start')) {
    await compare('start', ['ASK {}'], WARM_UPS);
  }
  for (const suite of suites.filter(({ name, missing }) => SUITES.includes(name) && !missing && isChosen(name))) {
    await inFolder(async folder => {
      const { proxy, stop } = await startServer(suite.web(folder).args);
      try {
        for (const { name, query, sources = [], follow, within } of suite.workloads) {
          const options = [...(follow ? ['--follow', follow.join()] : []), ...(within ? ['--within', within] : [])];
          await compare(`${suite.name}/${name}`, ['-q', query, '-t', 'json', '--proxy', proxy, ...options, ...sources]);
        }
      } finally {
        stop();
      }
    });
  }
  return small.length === 0 || printVerdict('\nSmall documents against the release, at worst', Math.max(...small), 0.9);
}

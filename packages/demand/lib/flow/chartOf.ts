import type { Operation } from '@mapless/model';
import type { IBudgetLimits } from '../Budget';
import { Budget } from '../Budget';
import type { Atom, Block, IStep } from '../query/atoms';
import { atomsIn, blocksIn, isWrittenStep } from '../query/atoms';
import { isTyping } from '../query/requirements';
import { withoutWarnings } from '../query/expressions';
import { Splitter } from '../query/Splitter';
import { Chart } from './Chart';
import { Flow, isStart } from './Flow';
import { groupedByName } from './candidates';

export interface IChartOptions {
  /** Whether the user gave seeds. */
  hasSeeds: boolean;
  entails: boolean;
  /** Beyond these, `chartOf` throws a `TooLargeError`. */
  limits: IBudgetLimits;
  /** Is called now and then, and before an expression allocates much. It may throw to end the work. */
  check?: (bytes?: number) => void;
}

/** Lets values flow from each place where the query names a resource, and then to whatever that has left out. */
export function chartOf(operation: Operation, { hasSeeds, entails, limits, check }: IChartOptions): Chart {
  const budget = new Budget(limits, check);
  const root = new Splitter(withoutWarnings(check), budget).blockOf(operation);
  const chart = new Chart(root, budget, entails);
  const fromEachStart = (): void => {
    for (const start of atomsIn(root).filter(atom => isStart(atom, chart))) {
      new Flow(chart, root, new Set([start])).run();
    }
  };
  const unreached = (blocks: Block[]): IStep[] =>
    blocks
      .flat()
      .filter(isWrittenStep)
      .filter(step => chart.entriesOf(step).length === 0);

  fromEachStart();
  // What starts in an outer block can reach the inner ones.
  for (let blocks = [root]; blocks.length > 0; blocks = blocks.flat().flatMap(blocksIn)) {
    const typings = unreached(blocks).filter(
      step => isTyping(step) && (!hasSeeds || step.object.termType === 'Variable'),
    );
    const before = unreached(blocks);
    typings.forEach(step => chart.fromClass.add(step));
    if (typings.length > 0) {
      fromEachStart();
    }
    const rest = (hasSeeds ? before : unreached(blocks)).filter(step => step.subject.termType === 'Variable');
    for (const group of groupedByName(rest.map(step => ({ name: step.subject.value, step }))).values()) {
      const steps = new Set<Atom>(group.map(({ step }) => step));
      new Flow(chart, root, { has: atom => steps.has(atom), inSeeds: true }).run();
    }
  }
  return chart;
}

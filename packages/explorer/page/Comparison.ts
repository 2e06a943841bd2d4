import { Chart } from './Chart';
import { byId } from './dom';
import { RecentRuns } from './RecentRuns';
import type { Run } from './Run';
import { rowsOfRuns } from './runsTable';
import { setText } from './status';

/** The panel that sets a run beside the earlier runs of its query. */
export class Comparison {
  private readonly recent = new RecentRuns();
  private readonly chart = new Chart(byId('chart'), byId('axis'));

  public show(run: Run): void {
    const runs = this.recent.comparedWith(run);
    this.chart.show(runs);
    byId('runs').replaceChildren(...rowsOfRuns(runs));
    const advice = run.parameters.has('live')
      ? 'A live query has no end, so it is not compared.'
      : 'To compare, run a query with two link orders, or with and without focus.';
    setText('runs-hint', runs.length > 1 ? '' : advice);
  }
}

import { scaleLinear } from 'd3-scale';
import { select } from 'd3-selection';
import { duration } from './dom';
import type { ISummary } from './RecentRuns';
import { classOf } from './RecentRuns';

const MAX_STEPS = 300;

const compact = (count: number): string => count.toLocaleString('en', { notation: 'compact' });

/** The rows of several runs, over their look-ups or over time. */
export class Chart {
  private runs: readonly ISummary[] = [];

  public constructor(
    private readonly svg: SVGSVGElement,
    private readonly axis: HTMLSelectElement,
  ) {
    new ResizeObserver(() => this.draw()).observe(svg);
    axis.addEventListener('change', () => this.draw());
  }

  public show(runs: readonly ISummary[]): void {
    this.runs = runs;
    this.draw();
  }

  private draw(): void {
    const isByTime = this.axis.value === 'time';
    // The latest run is drawn last, on top.
    const curves = this.runs.toReversed().map(run => {
      const steps = isByTime ? run.times : run.lookUpsToRows;
      return { run, steps, end: Math.max(isByTime ? run.totalMs : run.cost.lookUps, steps.at(-1) ?? 0) };
    });
    const { clientWidth: width, clientHeight: height } = this.svg;
    const x = scaleLinear([0, Math.max(1, ...curves.map(({ end }) => end))], [42, width - 22]);
    const y = scaleLinear([0, Math.max(1, ...curves.map(({ steps }) => steps.length))], [height - 22, 12]).nice(3);
    const svg = select(this.svg);
    svg.selectChildren().remove();
    if (curves.length === 0) {
      return;
    }
    const label = (text: string, left: number, top: number, anchor: string): unknown =>
      svg.append('text').attr('x', left).attr('y', top).attr('text-anchor', anchor).text(text);
    for (const tick of y.ticks(3).filter(Number.isInteger)) {
      svg.append('line').attr('x1', x(0)).attr('x2', x.range()[1]).attr('y1', y(tick)).attr('y2', y(tick));
      label(compact(tick), x(0) - 7, y(tick) + 4, 'end');
    }
    for (const tick of x.ticks(4).filter(Number.isInteger)) {
      label(isByTime && tick > 0 ? duration(tick) : compact(tick), x(tick), height - 6, 'middle');
    }
    for (const { run, steps, end } of curves) {
      const stride = Math.ceil(steps.length / MAX_STEPS);
      let path = `M${x(0)},${y(0)}`;
      for (let first = 0; first < steps.length; first += stride) {
        const count = Math.min(first + stride, steps.length);
        path += `H${x(steps[count - 1])}V${y(count)}`;
      }
      const curve = svg.append('g').attr('class', classOf(run));
      curve.append('path').attr('d', `${path}H${x(end)}`);
      curve.append('circle').attr('cx', x(end)).attr('cy', y(steps.length)).attr('r', 3.5);
    }
  }
}

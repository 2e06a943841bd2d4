import { scaleLinear } from 'd3-scale';
import { select } from 'd3-selection';
import { counted, duration, element } from './dom';
import type { Run } from './Run';

const STRATEGIES = ['priority', 'join', 'plan', 'follow', 'focus'];
const MAX_STEPS = 300;

/** What is kept of a run, so that its rows can go. */
type Curve = Pick<Run, 'parameters' | 'times' | 'totalMs'>;

const setting = ({ parameters }: Curve, names: string[]): string =>
  JSON.stringify(names.map(name => parameters.getAll(name)));

/** Rows over time, for the latest run and the last one of the same query with other strategies. */
export class Chart {
  private latest?: Run;
  private earlier?: Curve;

  public constructor(
    private readonly svg: SVGSVGElement,
    private readonly legend: HTMLElement,
  ) {
    new ResizeObserver(() => this.draw()).observe(svg);
  }

  public show(run: Run): void {
    const { latest } = this;
    if (run.state === 'failed') {
      // An old curve would pass for that of this run.
      this.earlier = undefined;
      this.latest = run.times.length > 0 ? run : undefined;
    } else if (run !== latest && run.head) {
      if (!latest || setting(run, ['query', 'seed']) !== setting(latest, ['query', 'seed'])) {
        this.earlier = undefined;
      } else if (setting(run, STRATEGIES) !== setting(latest, STRATEGIES)) {
        this.earlier = { parameters: latest.parameters, times: latest.times, totalMs: latest.totalMs };
      }
      this.latest = run;
    }
    this.draw();
  }

  private draw(): void {
    const curves = [this.latest, this.earlier].filter(curve => curve !== undefined);
    const differing = STRATEGIES.filter(name => new Set(curves.map(curve => setting(curve, [name]))).size > 1);
    const items = curves.map(({ parameters, times, totalMs }, at) => {
      const focus = parameters.get('focus') === 'true' ? 'focus' : 'no focus';
      const names = (curves.length > 1 ? differing : ['priority']).map(name =>
        name === 'focus' ? focus : (parameters.get(name) ?? 'default'),
      );
      const text = `${names.join(', ')}: ${counted(times.length, 'row')} in ${duration(totalMs)}`;
      return element('li', { class: `run-${at}` }, text);
    });
    const hint = element('li', {}, 'To compare, run with another strategy.');
    this.legend.replaceChildren(...items, ...(curves.length === 1 ? [hint] : []));

    const { clientWidth: width, clientHeight: height } = this.svg;
    const longest = Math.max(1, ...curves.map(({ totalMs, times }) => Math.max(totalMs, times.at(-1) ?? 0)));
    const most = Math.max(1, ...curves.map(({ times }) => times.length));
    const x = scaleLinear([0, curves.length > 0 ? longest : 1000], [42, width - 22]);
    const y = scaleLinear([0, most], [height - 24, 14]).nice(4);
    const svg = select(this.svg);
    svg.selectChildren().remove();
    const label = (text: string, left: number, top: number, anchor: string): unknown =>
      svg.append('text').attr('x', left).attr('y', top).attr('text-anchor', anchor).text(text);
    for (const tick of y.ticks(4).filter(Number.isInteger)) {
      svg.append('line').attr('x1', x(0)).attr('x2', x.range()[1]).attr('y1', y(tick)).attr('y2', y(tick));
      label(tick.toLocaleString('en', { notation: 'compact' }), x(0) - 7, y(tick) + 4, 'end');
    }
    x.ticks(3).forEach(tick => label(tick === 0 ? '0' : duration(tick), x(tick), height - 8, 'middle'));
    curves.forEach(({ times, totalMs }, at) => {
      const stride = Math.ceil(times.length / MAX_STEPS);
      let path = `M${x(0)},${y(0)}`;
      for (let first = 0; first < times.length; first += stride) {
        const count = Math.min(first + stride, times.length);
        path += `H${x(times[count - 1])}V${y(count)}`;
      }
      const end = Math.max(totalMs, times.at(-1) ?? 0);
      svg
        .append('path')
        .attr('class', `run-${at}`)
        .attr('d', `${path}H${x(end)}`);
    });
  }
}

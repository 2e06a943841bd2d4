import { pointer, select } from 'd3-selection';
import { zoom, zoomIdentity, zoomTransform } from 'd3-zoom';
import type { Point } from './layout';
import { layOut } from './layout';
import { paint } from './paint';
import type { ILink, Run } from './Run';
import { shortUrl } from './terms';

const MAX_ANIMATED = 600;
/** Beyond this many links, those that only wait in the queue are left out. */
const MAX_QUEUED = 20_000;
const REACH_PX = 14;

/** One finger scrolls the page, and so does the wheel if the page is longer than the window. */
function movesPicture(event: MouseEvent | TouchEvent): boolean {
  if ('touches' in event) {
    return event.touches.length > 1;
  }
  // A pinch on a touchpad comes as the wheel with Ctrl.
  return event.type === 'wheel'
    ? event.ctrlKey || document.documentElement.scrollHeight <= innerHeight
    : !event.ctrlKey && event.button === 0;
}

/** The picture of the walk. */
export class Graph {
  private readonly zoom = zoom<HTMLCanvasElement, unknown>().scaleExtent([0.5, 200]).filter(movesPicture);
  private run?: Run;
  private lit: readonly ILink[] = [];
  private hovered?: ILink;
  /** By index: where the layout wants each link, and where it is on its way there. */
  private goals: Point[] = [];
  private points: Point[] = [];
  private places = new Map<ILink, Point>();
  private isDue = false;
  /** While a run goes on, drawing gets a fifth of the time at most. */
  private restUntil = 0;
  private drawn = '';

  public constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly onChoose: (link: ILink | undefined) => void,
  ) {
    select(canvas).call(this.zoom.on('zoom', () => this.redraw()));
    canvas.addEventListener('click', event => onChoose(this.linkAt(event)));
    canvas.addEventListener('pointermove', event => this.hover(event.buttons ? undefined : this.linkAt(event)));
    canvas.addEventListener('pointerleave', () => this.hover(undefined));
    canvas.addEventListener('keydown', event => this.onKey(event));
    new ResizeObserver(() => this.redraw()).observe(canvas);
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => this.redraw());
  }

  public show(run: Run, lit: readonly ILink[]): void {
    if (run !== this.run) {
      Object.assign(this, { run, goals: [], points: [], hovered: undefined, drawn: '' });
      this.fit();
    }
    const progress = [run.links.length, run.documents, run.failures.length, run.live?.change?.time].join();
    const isRested = run.state !== 'running' || performance.now() > this.restUntil;
    if (lit !== this.lit || (progress !== this.drawn && isRested)) {
      this.lit = lit;
      this.drawn = progress;
      this.redraw();
    }
  }

  public fit(): void {
    select(this.canvas).call(this.zoom.transform, zoomIdentity);
  }

  private redraw(): void {
    if (!this.isDue) {
      this.isDue = true;
      requestAnimationFrame(() => {
        const start = performance.now();
        this.isDue = false;
        this.draw();
        // The browser turns the drawing into pixels after this callback.
        setTimeout(() => (this.restUntil = start + 5 * (performance.now() - start)));
      });
    }
  }

  private draw(): void {
    const { canvas, run, lit, hovered } = this;
    if (!run) {
      return;
    }
    const { links } = run;
    if (this.goals.length !== links.length) {
      this.goals = layOut(links);
    }
    this.move(links);
    const { clientWidth: width, clientHeight: height } = canvas;
    const view = zoomTransform(canvas);
    const [across, down] = [Math.min(width / 2 - 60, height), height / 2 - 38];
    this.places = new Map();
    for (const link of links) {
      const [x, y] = this.points[link.index];
      if (link.state !== 'queued' || link.index < MAX_QUEUED) {
        this.places.set(link, view.apply([width / 2 + x * across, height / 2 + y * down]));
      }
    }
    canvas.width = width * devicePixelRatio;
    canvas.height = height * devicePixelRatio;
    const pen = canvas.getContext('2d')!;
    pen.scale(devicePixelRatio, devicePixelRatio);
    const radius = Math.max(1, Math.min(6, (60 * view.k) / Math.sqrt(links.length)));
    const changed = run.live?.change?.documents ?? [];
    paint(pen, { places: this.places, lit, changed, hovered, radius, nameOf: link => shortUrl(link.url, run) });
  }

  /** A new link grows out of the one that led to it. */
  private move(links: readonly ILink[]): void {
    if (links.length > MAX_ANIMATED || matchMedia('(prefers-reduced-motion)').matches) {
      this.points = this.goals;
      return;
    }
    for (const { index, from } of links) {
      const goal = this.goals[index];
      const [x, y] = this.points[index] ?? (from ? this.points[from.index] : goal);
      const hasArrived = Math.hypot(goal[0] - x, goal[1] - y) < 0.002;
      this.points[index] = hasArrived ? goal : [x + (goal[0] - x) / 4, y + (goal[1] - y) / 4];
      if (!hasArrived) {
        this.redraw();
      }
    }
  }

  private linkAt(event: MouseEvent): ILink | undefined {
    const [left, top] = pointer(event, this.canvas);
    let nearest: ILink | undefined;
    let least = REACH_PX;
    for (const [link, [x, y]] of this.places) {
      const distance = Math.hypot(x - left, y - top);
      if (distance < least) {
        [nearest, least] = [link, distance];
      }
    }
    return nearest;
  }

  private hover(link: ILink | undefined): void {
    if (link !== this.hovered) {
      this.hovered = link;
      this.canvas.style.cursor = link ? 'pointer' : '';
      this.redraw();
    }
  }

  private onKey(event: KeyboardEvent): void {
    const links = this.run?.links ?? [];
    const current = this.lit.at(0);
    const moves: Record<string, ILink | undefined> = {
      ArrowRight: current && links[current.index + 1],
      ArrowLeft: current && links[current.index - 1],
      ArrowUp: current?.from,
      ArrowDown: current?.targets[0],
      Home: links[0],
      End: links.at(-1),
    };
    const factor = { '+': 2, '=': 2, '-': 0.5 }[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey) {
      return;
    }
    if (event.key in moves) {
      event.preventDefault();
      this.onChoose(moves[event.key] ?? current ?? links[0]);
    } else if (factor) {
      select(this.canvas).call(this.zoom.scaleBy, factor, current && this.places.get(current));
    }
  }
}

import type { Point } from './layout';
import type { ILink } from './Run';
import { Shortener } from './Shortener';

const COLOURS = { queued: 'edge', fetched: 'accent', redirected: 'other', failed: 'failed' };
const MAX_LABELS = 60;
const LABEL_LENGTH = 24;
/** Canvases are slow with one path of thousands of lines. */
const LINES_PER_PATH = 64;

export interface IScene {
  /** The links to draw, with their places on the canvas. */
  places: ReadonlyMap<ILink, Point>;
  lit: readonly ILink[];
  /** Under "Keep live": the documents behind the latest change. */
  changed: readonly ILink[];
  hovered?: ILink;
  radius: number;
  nameOf(link: ILink): string;
}

export function paint(pen: CanvasRenderingContext2D, { places, lit, changed, hovered, radius, nameOf }: IScene): void {
  const { clientWidth: width, clientHeight: height } = pen.canvas;
  const style = getComputedStyle(pen.canvas);
  const colour = (name: string): string => style.getPropertyValue(`--${name}`);
  const inView = (link: ILink): boolean => {
    const [x, y] = places.get(link) ?? [NaN, NaN];
    return x > -radius && y > -radius && x < width + radius && y < height + radius;
  };

  function lines(links: Iterable<ILink>, name: string, lineWidth: number): void {
    Object.assign(pen, { strokeStyle: colour(name), lineWidth });
    let count = 0;
    pen.beginPath();
    for (const link of links) {
      if (link.from && places.has(link)) {
        pen.moveTo(...places.get(link.from)!);
        pen.lineTo(...places.get(link)!);
      }
      if (++count % LINES_PER_PATH === 0) {
        pen.stroke();
        pen.beginPath();
      }
    }
    pen.stroke();
  }

  function dots(links: readonly ILink[], name: string, size: number): void {
    pen.fillStyle = colour(name);
    for (const link of links) {
      const [x, y] = places.get(link)!;
      // A failure has its own shape, and a tiny circle looks like the cheaper square.
      if (link.state === 'failed' || size < 2) {
        pen.fillRect(x - size, y - size, 2 * size, 2 * size);
      } else {
        pen.beginPath();
        pen.arc(x, y, size, 0, 2 * Math.PI);
        pen.fill();
      }
    }
  }

  /** Leaves out a label that would cover an earlier one, or that would cover a dot and is not asked for. */
  function labels(links: readonly ILink[]): void {
    const shortener = new Shortener(links.map(nameOf));
    const taken: number[][] = [];
    Object.assign(pen, { font: `12px ${style.fontFamily}`, lineWidth: 4, lineJoin: 'round' });
    pen.strokeStyle = colour('well');
    for (const link of links) {
      const [x, y] = places.get(link)!;
      const text = shortener.fitted(nameOf(link), name =>
        link === hovered ? pen.measureText(name).width < width - 8 : name.length <= LABEL_LENGTH,
      );
      const length = pen.measureText(text).width;
      const left = Math.max(4, Math.min(width - length - 4, x - length / 2));
      const isAsked = link === hovered || lit.includes(link);
      const coversDot = (line: number): boolean =>
        visible.some(other => {
          const [across, down] = places.get(other)!;
          return across > left - radius && across < left + length + radius && Math.abs(line - 4 - down) < radius + 5;
        });
      const isFree = (line: number): boolean =>
        (isAsked || !coversDot(line)) &&
        !taken.some(([from, to, at]) => left < to + 6 && left + length > from - 6 && Math.abs(line - at) < 14);
      const sides = [y + radius + 17, y - radius - 8];
      // First the side that faces away from the line that leads here.
      const base = (link.from && places.get(link.from)![1] > y ? sides.reverse() : sides).find(isFree);
      if (base !== undefined) {
        taken.push([left, left + length, base]);
        pen.fillStyle = colour(isAsked ? 'text' : 'soft');
        pen.strokeText(text, left, base);
        pen.fillText(text, left, base);
      }
    }
  }

  const visible = [...places.keys()].filter(inView);
  const chosen = lit.filter(inView);
  const trail = new Set<ILink>();
  for (let link of lit as (ILink | undefined)[]) {
    for (; link && !trail.has(link); link = link.from) {
      trail.add(link);
    }
  }
  pen.globalAlpha = visible.length > 500 ? 0.4 : 1;
  lines(visible.length > 500 ? visible : places.keys(), 'edge', 1);
  pen.globalAlpha = lit.length > 0 && visible.length > MAX_LABELS ? 0.5 : 1;
  for (const [state, name] of Object.entries(COLOURS)) {
    dots(
      visible.filter(link => link.state === state),
      name,
      state === 'failed' ? Math.max(radius * 0.9, 2.5) : radius,
    );
  }
  pen.globalAlpha = 1;
  lines(trail, 'lit', 2);
  dots(chosen, 'lit', Math.max(radius, 3) + 3);
  dots(
    visible.filter(link => !link.from && link.state !== 'failed'),
    'text',
    Math.max(radius, 3),
  );
  Object.assign(pen, { strokeStyle: colour('changed'), lineWidth: 3 });
  for (const link of changed.filter(inView)) {
    pen.beginPath();
    pen.arc(...places.get(link)!, Math.max(radius, 3) + 6, 0, 2 * Math.PI);
    pen.stroke();
  }
  const named = [...(hovered && inView(hovered) ? [hovered] : []), ...chosen.slice(0, MAX_LABELS)];
  labels([...new Set([...named, ...(visible.length <= MAX_LABELS ? visible : [])])]);
}

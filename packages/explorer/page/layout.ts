import { hierarchy, tree } from 'd3-hierarchy';
import type { ILink } from './Run';

export type Point = [x: number, y: number];

/** A ring with more links than this spreads them over a band. */
const CROWDED = 90;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** Places the links between -1 and 1: seeds in the middle, and each link one ring beyond the one that led to it. */
export function layOut(links: readonly ILink[]): Point[] {
  const seeds = links.filter(link => !link.from);
  const top = seeds.length === 1 ? seeds[0] : ({ index: -1, targets: seeds } as ILink);
  const root = tree<ILink>()
    .size([2 * Math.PI, 1])
    .separation((left, right) => (left.parent === right.parent ? 1 : 1.5) / left.depth)(
    hierarchy(top, link => link.targets),
  );
  const rings: number[] = [];
  root.each(({ depth }) => (rings[depth] = (rings[depth] ?? 0) + 1));
  // The fuller a ring, the more of the radius it gets.
  const widths = rings.map((count, depth) => (depth === 0 ? 0 : Math.max(count, CROWDED) ** (1 / 3)));
  let radius = 0;
  const radii = widths.map(width => (radius += width));
  const points: Point[] = [];
  root.each(({ x: angle, depth, data: { index } }) => {
    const inset = rings[depth] > CROWDED ? ((index * GOLDEN_RATIO) % 1) * 0.7 * widths[depth] : 0;
    const distance = (radii[depth] - inset) / (radius || 1);
    if (index >= 0) {
      points[index] = [Math.sin(angle) * distance, -Math.cos(angle) * distance];
    }
  });
  return stretched(points);
}

/** A lopsided walk would leave most of the picture empty. */
function stretched(points: Point[]): Point[] {
  const [across, down] = [0, 1].map(axis => {
    const least = points.reduce((value, point) => Math.min(value, point[axis]), 0);
    const most = points.reduce((value, point) => Math.max(value, point[axis]), 0);
    return (value: number) => (2 * value - least - most) / Math.max(most - least, 1);
  });
  return points.map(([x, y]) => [across(x), down(y)]);
}

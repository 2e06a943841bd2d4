import type { IPrioritizer } from '@mapless/model';

/** The non-adaptive orders (Hartig and Özsu 2016, section 4). Equal priorities are first come, first served. */
export function fixedPrioritizer(order: 'breadth-first' | 'depth-first' | 'random', seed: number): IPrioritizer {
  switch (order) {
    case 'breadth-first':
      return { rank: () => 0 };
    case 'depth-first':
      return { rank: link => link.depth };
    case 'random':
      // A hash, where a sequence would give a link another priority for another order of arrival.
      return { rank: link => hash(`${seed} ${link.url}`) };
  }
}

function hash(text: string): number {
  let bits = 0;
  for (let position = 0; position < text.length; position++) {
    bits = Math.imul(bits ^ text.charCodeAt(position), 0x9e3779b1);
    bits ^= bits >>> 15;
  }
  return Math.imul(bits, 0x85ebca6b) >>> 0;
}

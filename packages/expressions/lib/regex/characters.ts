// Sets of characters. They are worked out here, so that every matcher gets the same plain ranges.
import { libraries } from '../libraries';

/** Ranges of code points with both ends included, in order and apart. No set holds a surrogate. */
export type Characters = readonly (readonly [number, number])[];

export const ANY: Characters = [
  [0, 0xd7ff],
  [0xe000, 0x10ffff],
];

export function unite(...sets: Characters[]): Characters {
  const merged: [number, number][] = [];
  for (const [first, last] of sets.flat().sort((left, right) => left[0] - right[0])) {
    const previous = merged.at(-1);
    if (previous && first <= previous[1] + 1) {
      previous[1] = Math.max(previous[1], last);
    } else {
      merged.push([first, last]);
    }
  }
  return merged;
}

export function complement(set: Characters): Characters {
  const taken = unite(set, [[0xd800, 0xdfff]], [[0x110000, 0x110000]]);
  return taken
    .map(([first], at) => [at === 0 ? 0 : taken[at - 1][1] + 1, first - 1] as const)
    .filter(([first, last]) => first <= last);
}

export function without(set: Characters, removed: Characters): Characters {
  return complement(unite(complement(set), removed));
}

export function has(set: Characters, code: number): boolean {
  let low = 0;
  let high = set.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (set[middle][1] < code) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low < set.length && set[low][0] <= code;
}

export function listed(characters: string): Characters {
  return unite([...characters].map(character => [character.codePointAt(0)!, character.codePointAt(0)!]));
}

/** The parts of Unicode in which characters differ. Each of the others is unassigned or private as a whole. */
const VARIED: Characters = [
  [0, 0xd7ff],
  [0xe000, 0x3ffff],
  [0xe0000, 0xe0fff],
];
const UNIFORM: Characters = [
  [0x40000, 0xdffff],
  [0xe1000, 0xeffff],
  [0xf0000, 0xffffd],
  [0xffffe, 0xfffff],
  [0x100000, 0x10fffd],
  [0x10fffe, 0x10ffff],
];

let repertoire: string[] | undefined;
const scanned = new Map<string, Characters>();

function spelledOut([first, last]: readonly [number, number]): string {
  const units = new Uint16Array(2 * (last - first + 1));
  let length = 0;
  for (let code = first; code <= last; code++) {
    if (code > 0xffff) {
      units[length++] = 0xd7c0 + (code >> 10);
    }
    units[length++] = code > 0xffff ? 0xdc00 + (code & 0x3ff) : code;
  }
  return new TextDecoder('utf-16le', { ignoreBOM: true }).decode(units.subarray(0, length));
}

/** The characters that a class of JavaScript's regular expressions matches, which know Unicode's tables. */
export function matching(source: string): Characters {
  if (!scanned.has(source)) {
    const runs = new RegExp(`${source}+`, 'gu');
    repertoire ??= VARIED.map(spelledOut);
    const found = repertoire.flatMap(part =>
      (part.match(runs) ?? []).map(run => [run.codePointAt(0)!, [...run.slice(-2)].at(-1)!.codePointAt(0)!] as const),
    );
    scanned.set(
      source,
      unite(
        found,
        UNIFORM.filter(([first]) => String.fromCodePoint(first).match(runs)),
      ),
    );
  }
  return scanned.get(source)!;
}

/** The names that XML Schema took from Unicode 3.1, and today's for them. */
const RENAMED: Partial<Record<string, string[]>> = {
  BasicLatin: ['ControlCharacter', 'BasicLatin'],
  Greek: ['GreekandCoptic'],
  CombiningMarksforSymbols: ['CombiningDiacriticalMarksforSymbols'],
  PrivateUse: ['PrivateUseArea', 'SupplementalPrivateUseArea-A', 'SupplementalPrivateUseArea-B'],
};

/** What `\p{…}` stands for, if anything: a category such as `Lu`, or a block such as `IsGreek`. */
export function property(name: string): Characters | undefined {
  if (name.startsWith('Is')) {
    const names = Object.hasOwn(RENAMED, name.slice(2)) ? RENAMED[name.slice(2)]! : [name.slice(2)];
    const blocks = libraries.unicodeBlocks().filter(({ category }) => names.includes(category.replaceAll(' ', '')));
    return blocks.length > 0 ? without(unite(blocks.map(({ range }) => range)), complement(ANY)) : undefined;
  }
  try {
    return /^[\w=]+$/u.test(name) ? matching(`\\p{${name}}`) : undefined;
  } catch {
    return undefined;
  }
}

/** The characters that can start an XML name, and those that can only follow (XML 1.0, section 2.3). */
const NAME_START = String.raw`:A-Z_a-z\xC0-\xD6\xD8-\xF6\xF8-\u02FF\u0370-\u037D\u037F-\u1FFF\u200C\u200D\u2070-\u218F\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD\u{10000}-\u{EFFFF}`;
const NAME_REST = String.raw`\-.0-9\xB7\u0300-\u036F\u203F\u2040`;

/** The escapes that stand for a class. In upper case, each is the complement. */
export const CLASSES: Partial<Record<string, () => Characters>> = {
  s: () => listed(' \t\n\r'),
  d: () => matching(String.raw`\p{Nd}`),
  w: () => matching(String.raw`[^\p{P}\p{Z}\p{C}]`),
  i: () => matching(`[${NAME_START}]`),
  c: () => matching(`[${NAME_START}${NAME_REST}]`),
};

let variants: Map<number, number[]> | undefined;

/** XPath calls two characters variants if their lower or their upper cases are the same. */
function caseVariants(): Map<number, number[]> {
  const cased = matching(String.raw`\p{Changes_When_Casemapped}`).flatMap(range => [...spelledOut(range)]);
  const byForm = new Map<string, number[]>();
  const formsOf = (character: string): string[] => [`l${character.toLowerCase()}`, `u${character.toUpperCase()}`];
  for (const character of cased) {
    for (const form of formsOf(character)) {
      byForm.set(form, [...(byForm.get(form) ?? []), character.codePointAt(0)!]);
    }
  }
  return new Map(cased.map(each => [each.codePointAt(0)!, formsOf(each).flatMap(form => byForm.get(form)!)]));
}

/** A range, and the case variants of its characters. */
export function inAnyCase(first: number, last: number): Characters {
  variants ??= caseVariants();
  const others =
    first === last
      ? (variants.get(first) ?? [])
      : [...variants].flatMap(([code, codes]) => (code >= first && code <= last ? codes : []));
  return unite(
    [[first, last]],
    others.map(code => [code, code]),
  );
}

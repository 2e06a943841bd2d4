// The two engines that match in linear time: RE2 always, and JavaScript's own, which is far quicker, for simple patterns.
import { libraries } from '../libraries';
import type { Anchor, IMatcher, Node } from './syntax';

interface IDialect {
  code(point: number): string;
  anchors: Record<Anchor, string>;
  /** Matches nothing. */
  never: string;
}

const WORDS = { boundary: String.raw`\b`, noBoundary: String.raw`\B` };

const JAVASCRIPT: IDialect = {
  code: point => `\\u{${point.toString(16)}}`,
  anchors: {
    start: '^',
    end: '$',
    lineStart: String.raw`(?:^|(?<=\n)(?!$))`,
    lineEnd: String.raw`(?:(?=\n)|(?<!\n)$)`,
    ...WORDS,
  },
  never: '[]',
};

const RE2: IDialect = {
  code: point => `\\x{${point.toString(16)}}`,
  anchors: { start: '^', end: '$', lineStart: '(?m:^)', lineEnd: '(?m:$)', ...WORDS },
  never: String.raw`[^\x{0}-\x{10ffff}]`,
};

function write(node: Node, dialect: IDialect): string {
  switch (node.type) {
    case 'set': {
      const ranges = node.characters.map(
        ([first, last]) => dialect.code(first) + (first < last ? `-${dialect.code(last)}` : ''),
      );
      return ranges.length === 0
        ? dialect.never
        : ranges.length === 1 && !ranges[0].includes('-')
          ? ranges[0]
          : `[${ranges.join('')}]`;
    }
    case 'sequence':
    case 'choice':
      return `(?:${node.parts.map(part => write(part, dialect)).join(node.type === 'choice' ? '|' : '')})`;
    case 'group':
      return `(${write(node.body, dialect)})`;
    case 'repeat':
      return `(?:${write(node.body, dialect)}){${node.least},${node.most === Infinity ? '' : node.most}}${node.lazy ? '?' : ''}`;
    case 'anchor':
      return dialect.anchors[node.at];
    default:
      throw new TypeError(`No linear engine has a ${node.type}`);
  }
}

/** The most ways in which JavaScript's engine may have to try a pattern at one place. */
const MAX_WAYS = 64;

/** The ways to match a node. Anything that repeats without a bound has as many as the text is long. */
function waysOf(node: Node): number {
  switch (node.type) {
    case 'sequence':
      return node.parts.reduce((ways, part) => ways * waysOf(part), 1);
    case 'choice':
      return node.parts.reduce((ways, part) => ways + waysOf(part), 0);
    case 'group':
      return waysOf(node.body);
    case 'repeat':
      return node.most > MAX_WAYS ? Infinity : (node.most - node.least + 1) * waysOf(node.body) ** node.most;
    default:
      return 1;
  }
}

function flattened(node: Node): Node[] {
  return node.type === 'sequence'
    ? node.parts.flatMap(flattened)
    : node.type === 'group'
      ? flattened(node.body)
      : [node];
}

/** Whether backtracking takes linear time. A run of characters is free at the very end, and one is free after `^`. */
export function isSimple(root: Node): boolean {
  const parts = flattened(root);
  const isRun = (node?: Node): boolean => node?.type === 'repeat' && node.body.type === 'set' && node.least <= MAX_WAYS;
  if (isRun(parts.at(-1))) {
    parts.pop();
  }
  const run = parts[0]?.type === 'anchor' && parts[0].at === 'start' ? parts.findIndex(isRun) : -1;
  return waysOf({ type: 'sequence', parts: parts.filter((_, at) => at !== run) }) <= MAX_WAYS;
}

export function javaScriptMatcher(root: Node): IMatcher {
  const source = write(root, JAVASCRIPT);
  const [first, every] = [new RegExp(source, 'u'), new RegExp(source, 'gu')];
  return {
    test: text => first.test(text),
    *matches(text) {
      for (const groups of text.matchAll(every)) {
        yield { start: groups.index, groups };
      }
    },
  };
}

/** No class matches this half of a surrogate pair. */
const NO_CHARACTER = '\uDFFF';

/** Nothing if the pattern is beyond RE2, which counts to a thousand. */
export function re2Matcher(root: Node): IMatcher | undefined {
  const { RE2JS, RE2JSException } = libraries.re2();
  const source = write(root, RE2);
  let pattern: InstanceType<typeof RE2JS>;
  try {
    pattern = RE2JS.compile(source);
  } catch (error) {
    if (error instanceof RE2JSException) {
      return undefined;
    }
    throw error;
  }
  // To RE2 an empty line follows a last line feed, and to XPath none does. With this after it, no line ends there.
  const hasLines = source.includes(RE2.anchors.lineEnd);
  const closed = (text: string): string => (hasLines && text.endsWith('\n') ? text + NO_CHARACTER : text);
  return {
    test: text => pattern.test(closed(text)),
    *matches(text) {
      const matcher = pattern.matcher(closed(text));
      while (matcher.find()) {
        const groups = Array.from({ length: matcher.groupCount() + 1 }, (_, number) => matcher.group(number));
        yield { start: matcher.start(), groups };
      }
    },
  };
}

import { Backtracker } from './Backtracker';
import { isSimple, javaScriptMatcher, re2Matcher } from './engines';
import { Parser } from './Parser';
import type { IMatcher } from './syntax';
import { nodesOf, PatternError } from './syntax';

/** JavaScript's engine refuses a pattern that is very long, and only when it first runs. */
const MAX_SIMPLE_NODES = 1000;

/** A regular expression of XPath. Whatever is wrong with it, or with its use, is thrown as a `PatternError`. */
export class Pattern {
  private readonly matcher: IMatcher;
  private readonly groups: number;
  /** The last replacement: its text, and its pieces, each a string or the number of a group. */
  private template?: { replacement: string; pieces: (string | number)[] };

  public constructor(
    source: string,
    private readonly flags: string,
  ) {
    const parser = new Parser(source, flags);
    const root = parser.parse();
    const nodes = nodesOf(root);
    this.groups = parser.groups;
    if (nodes.some(({ type }) => type === 'reference' || type === 'look')) {
      this.matcher = new Backtracker(root);
    } else if (nodes.length <= MAX_SIMPLE_NODES && isSimple(root)) {
      this.matcher = javaScriptMatcher(root);
    } else {
      this.matcher = re2Matcher(root) ?? new Backtracker(root);
    }
  }

  public test(text: string): boolean {
    return this.matcher.test(text);
  }

  /** @param onGrowth Hears the length of the result so far. */
  public replace(text: string, replacement: string, onGrowth: (length: number) => void): string {
    if (this.template?.replacement !== replacement) {
      if (this.test('')) {
        throw new PatternError('matches the empty string, which REPLACE does not allow');
      }
      this.template = { replacement, pieces: this.flags.includes('q') ? [replacement] : this.piecesOf(replacement) };
    }
    let result = '';
    let end = 0;
    for (const { start, groups } of this.matcher.matches(text)) {
      result += text.slice(end, start);
      for (const piece of this.template.pieces) {
        result += typeof piece === 'string' ? piece : (groups[piece] ?? '');
      }
      end = start + groups[0]!.length;
      onGrowth(result.length);
    }
    return result + text.slice(end);
  }

  private piecesOf(replacement: string): (string | number)[] {
    return [...replacement.matchAll(/\\([\\$])|\$(\d+)|([\\$])|[^\\$]+/gu)].flatMap(([all, escaped, digits, stray]) => {
      if (stray) {
        throw new PatternError(`has the replacement ${JSON.stringify(replacement)}, whose ${stray} needs a backslash`);
      }
      if (!digits) {
        return [escaped ?? all];
      }
      // With one group, `$12` is that group and a 2.
      let length = digits.length;
      while (Number(digits.slice(0, length)) > Math.max(this.groups, 9)) {
        length--;
      }
      return [Number(digits.slice(0, length)), digits.slice(length)];
    });
  }
}

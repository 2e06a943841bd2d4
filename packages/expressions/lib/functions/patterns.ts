// REGEX and REPLACE (XPath Functions and Operators 3.1, sections 5.6.3 and 5.6.4).
import type { Pattern } from '../regex/Pattern';
import { patternClass } from '../regex/patternClass';
import { PatternError } from '../regex/syntax';
import type { Result, Text, Value } from '../values/Value';
import { isPlain, text, truth } from '../values/Value';
import type { Functions, IFunction, IShared } from './definitions';
import { claimText, variadic } from './definitions';

/** Patterns from the data can be any number. With more than this many, all are forgotten. */
const MAX_PATTERNS = 1000;

const NO_FLAGS = text('');

/** A function of a text, a pattern, some further strings, and then optional flags. */
function withPattern(
  count: number,
  apply: (input: Text, pattern: Pattern, values: Value[], shared: IShared) => Result,
): IFunction {
  const definition = variadic([count, count + 1], shared => {
    const patterns = new Map<string, Pattern | undefined>();
    let last: { source: Value; flags: Value; pattern?: Pattern } | undefined;
    let warned = false;
    const guarded = <T>(source: string, work: () => T): T | undefined => {
      try {
        return work();
      } catch (error) {
        if (!(error instanceof PatternError)) {
          throw error;
        }
        if (!warned) {
          warned = true;
          shared.warn(
            `The regular expression ${JSON.stringify(source.slice(0, 100))} ${error.message}. ` +
              'Where it is used, the expression has no value.',
          );
        }
        return undefined;
      }
    };
    return values => {
      const [input, source] = values;
      const flags = values[count] ?? NO_FLAGS;
      if (input.kind !== 'string' || !isPlain(source) || !isPlain(flags)) {
        return undefined;
      }
      if (last?.source !== source || last.flags !== flags) {
        const key = `${flags.data.length} ${flags.data}${source.data}`;
        if (!patterns.has(key)) {
          if (patterns.size >= MAX_PATTERNS) {
            patterns.clear();
          }
          patterns.set(
            key,
            guarded(source.data, () => new (patternClass())(source.data, flags.data)),
          );
        }
        last = { source, flags, pattern: patterns.get(key) };
      }
      const { pattern } = last;
      return pattern && guarded(source.data, () => apply(input, pattern, values, shared));
    };
  });
  return { ...definition, costly: true };
}

export const PATTERNS: Functions = {
  regex: withPattern(2, ({ data }, pattern) => truth(pattern.test(data))),
  replace: withPattern(3, ({ data, detail }, pattern, [, , replacement], shared) =>
    isPlain(replacement)
      ? text(
          pattern.replace(data, replacement.data, length => claimText(shared, length)),
          detail,
        )
      : undefined,
  ),
};

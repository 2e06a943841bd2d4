import { documentUrl } from '../documents';
import { UsageError } from '../errors';
import { expanded } from '../prefixes';
import { withoutCredentials } from '../text';
import type { ICacheOptions } from './cache';
import { CACHE_OPTIONS } from './cache';
import type { OptionDefinition, OptionTable } from './definitions';
import { flagOf } from './definitions';
import type { IJoinOptions } from './join';
import { JOIN_OPTIONS } from './join';
import type { ILookUpOptions } from './lookUp';
import { LOOK_UP_OPTIONS } from './lookUp';
import type { IRankingOptions } from './ranking';
import { RANKING_OPTIONS } from './ranking';
import type { IReasoningOptions } from './reasoning';
import { REASONING_OPTIONS } from './reasoning';
import type { IWalkOptions } from './walk';
import { WALK_OPTIONS } from './walk';

export interface IOptions
  extends IWalkOptions, ILookUpOptions, IRankingOptions, IJoinOptions, ICacheOptions, IReasoningOptions {}

/** Every option of a query. The command line and the library both read this table. */
export const OPTIONS: OptionTable<IOptions> = {
  ...WALK_OPTIONS,
  ...LOOK_UP_OPTIONS,
  ...RANKING_OPTIONS,
  ...JOIN_OPTIONS,
  ...CACHE_OPTIONS,
  ...REASONING_OPTIONS,
};

/** Checks the options that `given` has a value for, and fills in the rest. */
export function resolveOptions(given: (key: keyof IOptions) => unknown): IOptions {
  const entries = Object.entries(OPTIONS).map(([key, definition]) => {
    const value = given(key as keyof IOptions);
    return [key, value === undefined ? definition.default : checked(key, definition, value)];
  });
  return Object.fromEntries(entries) as IOptions;
}

/** An error about an option, under the names that it has on the command line and in the library. */
export function optionError(key: string, problem: string): UsageError {
  const flag = flagOf(key);
  return new UsageError(`${flag}${flag === `--${key}` ? '' : ` (${key})`} ${problem}`);
}

function checked(key: string, definition: OptionDefinition, value: unknown): unknown {
  const refuse = (wanted: string, found: unknown = value): never => {
    const text = JSON.stringify(typeof found === 'string' ? withoutCredentials(found) : found);
    const shown = definition.secret ? 'the value given' : typeof found === 'number' ? found : text;
    throw optionError(key, `takes ${wanted}, not ${shown}.`);
  };
  const name = (item: unknown): string =>
    typeof item === 'string' && item.trim() ? item.trim() : refuse('a name', item);
  const url = (item: unknown): string =>
    typeof item === 'string' && documentUrl(expanded(item))
      ? expanded(item)
      : refuse('a URL that starts with http:// or https://', item);

  switch (definition.type) {
    case 'boolean':
      return typeof value === 'boolean' ? value : refuse('true or false');
    case 'string':
      return definition.choices?.includes(name(value)) === false
        ? refuse(`one of ${definition.choices.join(', ')}`)
        : name(value);
    case 'names':
      return [
        ...new Set(
          [value]
            .flat()
            .flatMap(item => name(item).split(','))
            .map(name),
        ),
      ];
    case 'strings':
      return [value].flat().map(item => expanded(name(item)));
    case 'url':
      return url(value);
    case 'urls':
      return [value].flat().map(url);
    default: {
      const whole = definition.type === 'integer';
      const fits = typeof value === 'number' && value >= definition.minimum && (!whole || Math.floor(value) === value);
      return fits ? value : refuse(`a ${whole ? 'whole ' : ''}number of at least ${definition.minimum}`);
    }
  }
}

import { documentUrl, optionError } from '@mapless/model';
import { flagOf, OPTIONS, resolveOptions, withDefaultRules } from '@mapless/model/internal';
import type { IContext } from './options';
import { ENDPOINT_DEFAULTS } from './options';
import { Refusal } from './Refusal';
import type { ISettings } from './wire';

const BOUNDS = ['timeout', 'maxDocuments', 'maxDepth'] as const;
const STRATEGIES = ['priority', 'join', 'plan'] as const;
/** All that a client may set. An option that the engine gains is closed to clients until it is added here. */
const OPEN: readonly string[] = ['focus', 'follow', ...STRATEGIES, ...BOUNDS, 'strict', 'why'];

/** As a form's number field may send it, without a sign. */
const NUMBER = /^(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/iu;

/** Whatever the operator's context says, no client can write. */
const READ_ONLY = { write: false, dryRun: false };

const spellings = (key: string): string[] => [...new Set([key, flagOf(key).slice(2)])];

/** What a client asks for, within what it may. */
export interface IOrder {
  query: string;
  context: IContext & { timeout: number };
  dataset: Record<'default' | 'named', string[]>;
  partial: boolean;
}

/** The operator's context, and what a client can change in it. */
export class Policy {
  public readonly context: IContext;
  /** The operator's seeds that are URLs, as the command line writes them. */
  public readonly seeds: string[];
  public readonly bounds: ISettings['bounds'];

  public constructor(
    context: IContext,
    private readonly partial: boolean,
  ) {
    if (context.record !== undefined) {
      throw optionError('record', 'is for one query. The queries of an endpoint would replace each other in the file.');
    }
    const timeout = context.timeout ?? ENDPOINT_DEFAULTS.timeout;
    const { maxDocuments, maxDepth, allowPrivate } = resolveOptions(
      key => ({ ...context, timeout, priority: undefined, follow: undefined })[key],
    );
    const finite = (bound: number): number | null => (Number.isFinite(bound) ? bound : null);
    this.bounds = { timeout: finite(timeout), maxDocuments: finite(maxDocuments), maxDepth: finite(maxDepth) };
    this.seeds = [context.sources ?? []].flat().flatMap(written);
    const origins = this.seeds.map(seed => new URL('/', seed.replace(/^\w+@/u, '')).href);
    this.context = {
      ...context,
      timeout,
      allowPrivate: [...allowPrivate, ...origins],
      untrustedSeeds: true,
      ...READ_ONLY,
    };
  }

  /** @param endpoint Its URL, which is the base of a query unless the operator gives one. */
  public orderOf(parameters: URLSearchParams, endpoint: string): IOrder {
    const all = (key: string): string[] => spellings(key).flatMap(name => parameters.getAll(name));
    const one = (key: string): string | undefined => {
      if (all(key).length > 1) {
        throw new Refusal(400, `The request has more than one ${key}.`);
      }
      return all(key)[0];
    };
    const yes = (key: string): boolean | undefined => {
      if (![undefined, 'true', 'false'].includes(one(key))) {
        throw new Refusal(400, `${key} takes true or false.`);
      }
      return one(key) === undefined ? undefined : one(key) === 'true';
    };

    // Other names pass, since clients add their own, such as `format`.
    const closed = Object.keys(OPTIONS).find(key => !OPEN.includes(key) && all(key).length > 0);
    if (closed) {
      throw new Refusal(400, `Only the operator can set ${closed}. A client can set: seed, ${OPEN.join(', ')}.`);
    }
    const query = one('query');
    if (query === undefined) {
      throw new Refusal(400, 'The request has no query.');
    }
    // A `+` that is not escaped has arrived as a space.
    const follow = all('follow').map(rules => rules.replace(/^ (?=\S)/u, '+'));
    const asked: IContext = {
      sources: all('seed').length > 0 ? all('seed') : undefined,
      follow: follow.length > 0 ? (withDefaultRules(follow, this.context.follow) as string[]) : undefined,
      baseIRI: this.context.baseIRI ?? endpoint,
      focus: yes('focus'),
      why: yes('why'),
      strict: yes('strict') || undefined,
      ...Object.fromEntries(STRATEGIES.map(key => [key, one(key)])),
      ...Object.fromEntries(BOUNDS.map(key => [key, this.lowered(key, one(key))])),
    };
    const given = Object.entries(asked).filter(([, value]) => value !== undefined);
    return {
      query,
      context: { ...this.context, ...Object.fromEntries(given) } as IOrder['context'],
      dataset: { default: all('default-graph-uri').filter(Boolean), named: all('named-graph-uri').filter(Boolean) },
      partial: yes('partial') ?? this.partial,
    };
  }

  /** Those of the engine's strategies that a client can run. The order `oracle` needs a report from the operator. */
  public offered(strategies: ISettings['strategies']): ISettings['strategies'] {
    const { available, chosen } = strategies.priority;
    const canRun = (name: string): boolean => name !== 'oracle' || this.context.oracle !== undefined;
    return { ...strategies, priority: { available: available.filter(canRun), chosen } };
  }

  private lowered(key: (typeof BOUNDS)[number], text: string | undefined): number | undefined {
    if (text !== undefined && !NUMBER.test(text)) {
      throw new Refusal(400, `${key} takes a number, not ${JSON.stringify(text)}.`);
    }
    return text === undefined ? undefined : Math.min(Number(text), this.bounds[key] ?? Infinity);
  }
}

function written(source: unknown): string[] {
  const isPlain = typeof source === 'string' || source instanceof URL;
  const { type, value } = (isPlain ? { value: String(source) } : (source ?? {})) as Record<string, unknown>;
  const isUrl = typeof value === 'string' && documentUrl(value.replace(/^\w+@/u, ''));
  return isUrl ? [/^(?:sparql|[tq]pf|file|sitemap)$/u.test(String(type)) ? `${type}@${value}` : value] : [];
}

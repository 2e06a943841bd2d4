// A link order or a link rule that the caller gives as an object, with no actor around it.
import type { IActionStrategy } from '@mapless/actor-abstract-strategy';
import type { ILinkExtractor, IPrioritizer, IRankingContext } from '@mapless/model';
import { messageOf, UsageError } from '@mapless/model';

/** The object with the methods; or a function or a class that makes one for each query. */
type Given<Action, Methods> =
  Methods | ((action: Action) => Methods | Promise<Methods>) | (new (action: Action) => Methods);
export type OwnOrder = Given<IActionStrategy & IRankingContext, IPrioritizer>;
export type OwnRule = Given<IActionStrategy, ILinkExtractor>;

const KINDS = {
  priority: { words: 'link order', method: 'rank', wrapper: 'prioritizer' },
  follow: { words: 'link rule', method: 'extract', wrapper: 'extractor' },
} as const;

/** The methods of an answerer that return a promise. */
const ASYNCHRONOUS = ['ask', 'screen'];

/** One strategy of the caller's. Whatever goes wrong in it is told with its name and the place in its code. */
export class OwnStrategy {
  public readonly name: string;
  private readonly given: unknown;
  private readonly file?: string;

  /** @param given The strategy; or from the command, `{ name, file, exported }`. */
  public constructor(
    private readonly option: keyof typeof KINDS,
    given: object,
    taken: ReadonlyMap<string, unknown>,
  ) {
    const { name, file, exported = given } = given as { name?: unknown; file?: string; exported?: unknown };
    const wanted = (typeof name === 'string' && name.replaceAll(',', ' ').trim()) || 'own';
    this.name = taken.has(wanted) ? `${wanted}-${taken.size + 1}` : wanted;
    [this.given, this.file] = [exported, file];
  }

  public async make<Methods extends object>(action: object): Promise<Methods> {
    const { given } = this;
    const { words, method, wrapper } = KINDS[this.option];
    let made: Record<string, unknown> | undefined;
    try {
      made =
        typeof given !== 'function'
          ? given
          : given.prototype?.[method]
            ? Reflect.construct(given, [action])
            : await given(action);
    } catch (error) {
      throw this.failure('as it started', error);
    }
    // An actor's `run` gives the same object under a key, and may stand in for the function.
    const methods = (made?.[wrapper] ?? made) as Record<string, unknown> | undefined;
    if (typeof methods?.[method] !== 'function') {
      throw new UsageError(
        `The ${words} ${this.name} has no method ${method}. It has to be an object with one, or a function that returns such an object.`,
      );
    }
    return this.guarded(methods) as Methods;
  }

  private guarded(methods: Record<string, unknown>): object {
    const guards = new Map<string, unknown>();
    const guard = (key: string, value: unknown): unknown =>
      typeof value === 'function'
        ? (...args: unknown[]) => this.call(key, () => value.apply(methods, args))
        : key === 'answerer' && value
          ? this.guarded(value as Record<string, unknown>)
          : value;
    return new Proxy(
      {},
      {
        get: (_, key: string) =>
          key === 'then' ? undefined : (guards.get(key) ?? guards.set(key, guard(key, methods[key])).get(key)),
      },
    );
  }

  private call(method: string, run: () => unknown): unknown {
    let result: unknown;
    try {
      result = run();
    } catch (error) {
      throw this.failure(`in ${method}`, error);
    }
    if (ASYNCHRONOUS.includes(method)) {
      return Promise.resolve(result).catch(error => Promise.reject(this.failure(`in ${method}`, error)));
    }
    if (result instanceof Object && 'then' in result) {
      Promise.resolve(result).catch(() => undefined);
      throw this.failure(`in ${method}`, 'it returned a promise, and has to be synchronous');
    }
    if (method === 'rank' && !Number.isFinite(result)) {
      throw this.failure(
        `in ${method}`,
        `it returned ${typeof result === 'string' ? JSON.stringify(result) : String(result)}, and not a finite number`,
      );
    }
    return result;
  }

  private failure(when: string, cause: unknown): Error {
    const { file } = this;
    const places = [
      ...String((cause as Error | undefined)?.stack).matchAll(
        /^\s+at (?:async )?(?:.*?\()?(?:file:\/\/)?(.+?:\d+):\d+\)?$/gmu,
      ),
    ].map(([, place]) => place);
    const place =
      places.find(each =>
        file ? each.startsWith(`${file}:`) || each.startsWith(`${encodeURI(file)}:`) : !each.startsWith('node:'),
      ) ?? file;
    return new Error(
      `The ${KINDS[this.option].words} ${this.name} failed ${when}${place ? `, at ${place}` : ''}: ${messageOf(cause)}`,
      { cause },
    );
  }
}

import { KeysCore } from '@comunica/context-entries';
import { ActionContextKey } from '@comunica/core';
import type { IActionContext } from '@comunica/types';
import { OPTIONS } from '@mapless/model/internal';
import { distance } from 'fastest-levenshtein';

/** The keys that Mapless reads, beside its options. */
const OTHERS =
  `sources baseIRI initialBindings values extensionFunctions extensionFunctionCreator queryTimestamp dataFactory fetch signal
  report login write dryRun force destination lenient traverse noCache httpAbortSignal httpProxyHandler invalidateCache explain onLink onDocument
  onFailure onNotice onRow onReport`.split(/\s+/u);
const KNOWN = [...Object.keys(OPTIONS), ...OTHERS];

const RETRIES = 'Mapless has fixed rules for when it asks again';
/** Comunica's keys that could change an answer: the end of the long name, the short name, the value that is no news, and what holds. */
const COMUNICA: [end: RegExp, name: string, harmless: unknown, instead: string][] = [
  [/memento:datetime$/u, 'datetime', undefined, 'Mapless reads documents as they are now'],
  [/:recover-broken-links$/u, 'recoverBrokenLinks', false, 'Mapless asks no archive'],
  [/:http-retry-count$/u, 'httpRetryCount', undefined, RETRIES],
  [/:http-retry-status-codes$/u, 'httpRetryStatusCodes', undefined, RETRIES],
  [/:http-retry-delay-limit$/u, 'httpRetryDelayLimit', undefined, RETRIES],
  [/:http-retry-body-count$/u, 'httpRetryBodyCount', undefined, RETRIES],
  [/:http-body-timeout$/u, 'httpBodyTimeout', true, 'httpTimeout always includes the body'],
  [/:include-credentials$/u, 'httpIncludeCredentials', false, 'give a fetch that sends the cookies'],
  [/:unionDefaultGraph$/u, 'unionDefaultGraph', true, 'the default graph always holds every triple'],
  [/:distinctConstruct$/u, 'distinctConstruct', true, 'CONSTRUCT always gives each triple once'],
  [/:fileBaseIRI$/u, 'fileBaseIRI', undefined, "a document's base is its URL"],
  [/:serviceAllowVariableTargets$/u, 'serviceAllowVariableTargets', true, 'within bounds where SERVICE may go'],
  [/:serviceAllowFileTargets$/u, 'serviceAllowFileTargets', false, 'SERVICE asks only endpoints'],
];

/** Warns of the keys that the caller will expect to have an effect, and that have none. Without a listener, on the console. */
export function warnOfIgnoredKeys(context: IActionContext, notify: (message: string) => void): void {
  const warnings = context.keys().flatMap(key => {
    const value = context.get(key);
    const [, name, harmless, instead] = COMUNICA.find(([end]) => end.test(key.name)) ?? [];
    const meant =
      /^[\w-]+$/u.test(key.name) && !KNOWN.includes(key.name) && KNOWN.find(known => isNear(key.name, known));
    if (value === undefined || (name && value === harmless)) {
      return [];
    }
    return name
      ? [`The context's ${name} has no effect: ${instead}.`]
      : meant
        ? [`The context's ${key.name} has no effect. Did you mean ${meant}?`]
        : [];
  });
  const isHeard =
    ['onNotice', 'quiet'].some(name => context.get(new ActionContextKey(name))) ||
    !/LoggerVoid/u.test(context.get(KeysCore.log)?.constructor.name ?? 'LoggerVoid');
  warnings.forEach(message => (isHeard ? notify(message) : console.warn(`Mapless: ${message}`)));
}

function isNear(given: string, known: string): boolean {
  const plain = (name: string): string => name.toLowerCase().replaceAll(/[_-]/gu, '');
  return (
    distance(plain(given), plain(known)) <= (known.length > 8 ? 2 : known.length > 4 ? 1 : 0) ||
    plain(given) === `no${plain(known)}`
  );
}

// What to say of an option that the command does not have.

const ALWAYS = 'Leave it out:';

/** Those of Comunica's commands, with what to do in their place. */
const COMUNICA: [flags: RegExp, advice: string][] = [
  [/^--union-default-graph$/u, `${ALWAYS} the default graph always holds every triple.`],
  [/^--distinct-construct$/u, `${ALWAYS} CONSTRUCT always gives each triple once.`],
  [/^--http-body-timeout$/u, `${ALWAYS} --http-timeout always includes the body.`],
  [/^--(?:no|invalidate)-cache$/u, `${ALWAYS} no response is reused without --http-cache.`],
  [/^--http-retry-/u, `${ALWAYS} Mapless has fixed rules for when it asks again.`],
  [/^--to$/u, 'Use --write with --destination URL.'],
  [/^(?:-d|--date-time)$/u, 'Mapless has no Memento, and reads documents as they are now.'],
  [/^(?:-r|--recover-broken-links)$/u, 'Mapless asks no archive.'],
  [/^(?:-i|--input-type)$/u, 'Mapless reads only SPARQL.'],
];

const COMUNICA_SERVER: typeof COMUNICA = [
  [/^-w$/u, 'Use --workers N.'],
  [/^-t$/u, 'Use --timeout SECONDS.'],
  [/^(?:-u|--update)$/u, 'The endpoint never writes.'],
  [/^(?:-i|--fresh-worker)$/u, `${ALWAYS} each query has a walk of its own.`],
];

/**
 * Rewrites Commander's message about an unknown option. Other messages stay as they are.
 * @param written Gives the user's spelling of a flag.
 */
export function withAdvice(message: string, isServer: boolean, written: (flag: string) => string): string {
  const flag = /unknown option '([^'=]+)/u.exec(message)?.[1];
  if (flag === undefined) {
    return message;
  }
  if (isServer && /^--(?:watch|poll|since)$/u.test(flag)) {
    return `${message.split('\n', 1)[0]}. The endpoint does not watch: it answers each query once.\n`;
  }
  const [, advice] = [...(isServer ? COMUNICA_SERVER : []), ...COMUNICA].find(([flags]) => flags.test(flag)) ?? [];
  const named = message.replace(`'${flag}`, () => `'${written(flag)}`);
  return advice ? `${named.split('\n', 1)[0]}, which is Comunica's. ${advice}\n` : named;
}

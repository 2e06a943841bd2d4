// The rules of a robots.txt, by RFC 9309.

interface IRule {
  allows: boolean;
  pattern: string;
}

interface IGroup {
  agents: string[];
  rules: IRule[];
  /** It has had a rule, so a further `User-agent` begins a new group. No other record ends one (section 2.2.4). */
  isClosed: boolean;
}

export interface IRobotsRules {
  allows(url: string): boolean;
  delayMs: number;
}

/** Section 2.2.2: what is outside ASCII is compared in its encoded form, and an unreserved character in its plain one. */
function normalized(path: string): string {
  return path
    .toWellFormed()
    .replaceAll(/[^!-~]|["<>`{}|^]/gu, encodeURIComponent)
    .replaceAll(/%([\da-f]{2})/giu, (code, hex: string) => {
      const character = String.fromCharCode(Number.parseInt(hex, 16));
      return /[\w.~-]/u.test(character) ? character : code.toUpperCase();
    });
}

/** Each part between two stars is taken at its first place, so no pattern can take long. */
function matches(pattern: string, path: string): boolean {
  const isAnchored = pattern.endsWith('$');
  const parts = (isAnchored ? pattern.slice(0, -1) : `${pattern}*`)
    .split('*')
    .map(part => part.replaceAll('%2A', '*').replaceAll('%24', '$'));
  let at = 0;
  return parts.every((part, position) => {
    const found = position === parts.length - 1 ? path.length - part.length : path.indexOf(part, at);
    const fits = found >= at && (position > 0 || found === 0) && path.startsWith(part, found);
    at = found + part.length;
    return fits;
  });
}

/** The rules of the groups that name this product, or else of those for all. */
export function rulesFor(product: string, text: string): IRobotsRules {
  const groups: IGroup[] = [];
  const delays = new Map<string, number>();
  for (const line of text.split(/\r\n?|\n/u)) {
    const [, name = '', written = ''] = /^\s*([\w-]+)\s*:([^#]*)/u.exec(line) ?? [];
    const [key, value] = [name.toLowerCase(), written.trim()];
    const group = groups.at(-1);
    if (key === 'user-agent') {
      const open =
        group && !group.isClosed ? group : groups[groups.push({ agents: [], rules: [], isClosed: false }) - 1];
      open.agents.push(/^(?:\*|[a-z_-]*)/iu.exec(value)![0].toLowerCase());
    } else if (group && (key === 'allow' || key === 'disallow')) {
      group.isClosed = true;
      group.rules.push(...(value ? [{ allows: key === 'allow', pattern: normalized(value) }] : []));
    } else if (group && key === 'crawl-delay') {
      // A delay is meant for the agents above it, and not for those that join the group later.
      for (const agent of [product, '*'].filter(each => group.agents.includes(each))) {
        delays.set(agent, Math.max(delays.get(agent) ?? 0, Number(value) * 1000 || 0));
      }
    }
  }
  const chosen = groups.some(({ agents }) => agents.includes(product)) ? product : '*';
  const rules = groups
    .filter(({ agents }) => agents.includes(chosen))
    .flatMap(group => group.rules)
    .sort((left, right) => right.pattern.length - left.pattern.length || Number(right.allows) - Number(left.allows));
  return {
    delayMs: delays.get(chosen) ?? 0,
    allows(url) {
      const { pathname, search } = new URL(url);
      const path = normalized(pathname + search)
        .replaceAll('%2A', '*')
        .replaceAll('%24', '$');
      return pathname === '/robots.txt' || (rules.find(({ pattern }) => matches(pattern, path))?.allows ?? true);
    },
  };
}

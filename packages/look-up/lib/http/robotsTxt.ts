// The rules of a robots.txt, by RFC 9309.

interface IRule {
  allows: boolean;
  pattern: string;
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
  const groups: { agents: string[]; rules: IRule[]; delayMs: number; isClosed: boolean }[] = [];
  for (const line of text.split(/\r\n?|\n/u)) {
    const [, name = '', written = ''] = /^\s*([\w-]+)\s*:([^#]*)/u.exec(line) ?? [];
    const [key, value] = [name.toLowerCase(), written.trim()];
    const group = groups.at(-1);
    if (key === 'user-agent') {
      const open =
        group && !group.isClosed
          ? group
          : groups[groups.push({ agents: [], rules: [], delayMs: 0, isClosed: false }) - 1];
      open.agents.push(/^(?:\*|[a-z_-]*)/iu.exec(value)![0].toLowerCase());
    } else if (group && (key === 'allow' || key === 'disallow')) {
      group.isClosed = true;
      group.rules.push(...(value ? [{ allows: key === 'allow', pattern: normalized(value) }] : []));
    } else if (group && key === 'crawl-delay') {
      group.isClosed = true;
      group.delayMs = Number(value) * 1000 || 0;
    }
  }
  const [own, general] = [product, '*'].map(agent => groups.filter(({ agents }) => agents.includes(agent)));
  const chosen = own.length > 0 ? own : general;
  const rules = chosen
    .flatMap(group => group.rules)
    .sort((left, right) => right.pattern.length - left.pattern.length || Number(right.allows) - Number(left.allows));
  return {
    delayMs: chosen.reduce((most, group) => Math.max(most, group.delayMs), 0),
    allows(url) {
      const { pathname, search } = new URL(url);
      const path = normalized(pathname + search)
        .replaceAll('%2A', '*')
        .replaceAll('%24', '$');
      return pathname === '/robots.txt' || (rules.find(({ pattern }) => matches(pattern, path))?.allows ?? true);
    },
  };
}

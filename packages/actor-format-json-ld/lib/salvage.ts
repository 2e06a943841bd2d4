/** The keys that say what a node is and how to read it. A context can give them other names, mostly these. */
const CORE = new Set(['@context', '@id', 'id', '@type', 'type']);

type Wrap = (part: unknown) => unknown;

/** A document without its smallest parts that cannot be expanded. Each is tried alone, inside what it needs around it. */
export async function salvage(root: unknown, expands: (document: unknown) => Promise<boolean>): Promise<unknown> {
  async function keep(value: unknown, wrap: Wrap): Promise<unknown> {
    if (await expands(wrap(value))) {
      return value;
    }
    if (typeof value !== 'object' || value === null || '@value' in value || '@list' in value) {
      return undefined;
    }
    if (Array.isArray(value)) {
      const items: unknown[] = [];
      for (const item of value) {
        items.push(await keep(item, part => wrap([part])));
      }
      return items.filter(item => item !== undefined);
    }
    const entries = Object.entries(value);
    const core = Object.fromEntries(entries.filter(([key]) => CORE.has(key)));
    if (!(await expands(wrap(core)))) {
      return undefined;
    }
    const kept: [string, unknown][] = [];
    for (const [key, member] of entries) {
      kept.push([key, CORE.has(key) ? member : await keep(member, part => wrap({ ...core, [key]: part }))]);
    }
    const whole = Object.fromEntries(kept.filter(([, member]) => member !== undefined));
    return (await expands(wrap(whole))) ? whole : undefined;
  }
  return keep(root, part => part);
}

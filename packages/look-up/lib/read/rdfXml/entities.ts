const PREDEFINED: Partial<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const MAX_NESTING = 64;

/**
 * Adds the entities of a document type declaration to a tokenizer's. Ontologies define them by each other, in any order.
 * What they expand to is bounded, and external ones are not read.
 */
export function defineEntities(doctype: string, entities: Record<string, string>, lengthSoFar: () => number): void {
  const written = new Map<string, string>();
  const values = new Map<string, string>();
  let expanded = 0;

  function valueOf(name: string, depth: number): string {
    if (depth > MAX_NESTING) {
      throw new Error(`The entity ${name} is defined by itself`);
    }
    const value =
      values.get(name) ??
      written.get(name)!.replaceAll(/&(#?[\w.:-]+);/gu, (reference, inner: string) => {
        if (inner.startsWith('#')) {
          return String.fromCodePoint(Number(`0${inner.slice(1)}`));
        }
        return written.has(inner) ? valueOf(inner, depth + 1) : (PREDEFINED[inner] ?? reference);
      });
    if ((expanded += value.length) > 2 ** 20 + 10 * lengthSoFar()) {
      throw new Error('Its entities expand to more than ten times its size');
    }
    values.set(name, value);
    return value;
  }

  for (const [, name, , text] of doctype.matchAll(/<!ENTITY\s+([^\s%<]+)\s+(["'])([^<]*?)\2\s*>/gu)) {
    if (!written.has(name) && !Object.hasOwn(PREDEFINED, name)) {
      written.set(name, text);
      Object.defineProperty(entities, name, { get: () => valueOf(name, 0), configurable: true });
    }
  }
}

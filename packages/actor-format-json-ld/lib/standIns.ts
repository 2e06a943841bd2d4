// Values that are put into a document before jsonld.js expands it, to get around what that library cannot do.

/** An item that expands to nothing. Its context is the chance to let the event loop turn in a long array. */
export const PAUSE = { '@context': 'urn:mapless:pause', '@value': null };

/** jsonld.js ignores the context of a term for `@nest`. It obeys that of this property, and `Triples` undoes the nesting. */
export const NEST = 'urn:mapless:nest';

/** If an object defines a term for `@nest` that has a context, the term stands for `NEST` from now on. */
export function replaceNest(definition: Record<string, unknown>): void {
  if (definition['@id'] === '@nest' && '@context' in definition) {
    definition['@id'] = NEST;
  }
}

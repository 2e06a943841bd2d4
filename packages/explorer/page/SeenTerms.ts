import type { ISample } from '@mapless/endpoint/internal/portable';

const MAX_PER_ROLE = 4000;
/** SPARQL cannot write these between angle brackets. */
const UNWRITABLE = /[\p{Cc} <>"{}|^`\\]/u;

export type Role = keyof ISample['terms'];

/** The IRIs that the walks of this page have seen. The oldest make room for new ones. */
export class SeenTerms {
  public readonly byRole = new Map<Role, Set<string>>([
    ['property', new Set()],
    ['class', new Set()],
    ['resource', new Set()],
  ]);

  public add(terms: ISample['terms']): void {
    for (const [role, seen] of this.byRole) {
      for (const iri of terms[role]?.filter(term => !UNWRITABLE.test(term)) ?? []) {
        seen.delete(iri);
        if (seen.add(iri).size > MAX_PER_ROLE) {
          seen.delete(seen.values().next().value!);
        }
      }
    }
  }
}

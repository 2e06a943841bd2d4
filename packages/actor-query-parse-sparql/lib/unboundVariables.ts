import type * as RDF from '@rdfjs/types';
import { distance } from 'fastest-levenshtein';

/** The keys under which the algebra has triples to make, and not to match. */
const TEMPLATES = ['template', 'insert', 'delete'];
/** How many notices are given, and how many letters of a name are compared. */
const MOST = 3;
const COMPARED = 64;

type Node = Partial<Record<string, unknown>> & { type?: string; termType?: string };

/** The variables that some part of a query can bind, and those that it only reads. */
function variablesIn(root: object): { bound: Set<string>; read: Set<string>; hasService: boolean } {
  const found = { bound: new Set<string>(), read: new Set<string>(), hasService: false };
  // A stack of its own, since a long query nests deeper than calls can.
  const open: [node: Node, role?: 'bound' | 'read', isTemplate?: boolean][] = [[root as Node]];
  for (let next = open.pop(); next; next = open.pop()) {
    const [node, role = 'read', isTemplate] = next;
    if (node.termType === 'Variable') {
      found[role].add((node as unknown as RDF.Variable).value);
    } else if (node.termType === undefined || node.termType === 'Quad') {
      found.hasService ||= node.type === 'service';
      const matches = !isTemplate && (node.termType === 'Quad' || node.type === 'path' || node.type === 'values');
      for (const [key, part] of Object.entries(node)) {
        if (typeof part === 'object' && part !== null && key !== 'bindings') {
          const binds = Array.isArray(node)
            ? role === 'bound'
            : matches || key === 'variable' || (key === 'name' && !isTemplate);
          open.push([part as Node, binds ? 'bound' : 'read', isTemplate || TEMPLATES.includes(key)]);
        }
      }
    }
  }
  return found;
}

/**
 * Notices about variables that no part of a query binds. That is legal, but most often a slip that leaves a column empty.
 * @param isGiven Whether the caller binds a variable.
 */
export function noticesOfUnbound(operation: object, isGiven: (name: string) => boolean = () => false): string[] {
  const { bound, read, hasService } = variablesIn(operation);
  const known = [...bound, ...[...read].filter(isGiven)];
  // An endpoint can bind variables that it is not asked for, as Wikidata's label service does.
  const unbound = hasService ? [] : [...read].filter(name => !bound.has(name) && !isGiven(name));
  return unbound
    .sort()
    .slice(0, MOST)
    .map(name => {
      const near = nearest(name, known);
      return `Nothing in the query binds ?${name}.${near ? ` Did you mean ?${near}?` : ''}`;
    });
}

function nearest(name: string, known: readonly string[]): string | undefined {
  const plain = (text: string): string => text.slice(0, COMPARED).toLowerCase();
  const distances = known.map(other => distance(plain(name), plain(other)));
  const least = distances.reduce((one, other) => Math.min(one, other), Infinity);
  return least <= Math.min(2, name.length / 2) ? known[distances.indexOf(least)] : undefined;
}

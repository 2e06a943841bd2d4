import type { IPattern, Path } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { IAutomaton } from '../operators/closure';
import type { ITableView } from '../storage/Table';
import { patternInput } from './leaves';
import type { IScope } from './scope';
import { freshVariable, slotOf } from './scope';
import { derived } from './views';

/**
 * The automaton of a path, by Thompson's construction. Under a repetition only the distinct pairs count, so it does not
 * matter in how many ways it accepts.
 * @param ends The variables that its steps lead from and to.
 * @param backwards Whether it reads the path from its end.
 */
export function automatonOf(
  root: Path,
  ends: [RDF.Variable, RDF.Variable],
  backwards: boolean,
  scope: IScope,
): IAutomaton {
  const steps: IAutomaton['steps'] = [];
  const jumps: number[][] = [[], []];
  const newState = (): number => jumps.push([]) - 1;

  function build(path: Path, from: number, to: number, inverted: boolean): void {
    const step = (verb: Pick<IPattern, 'predicate' | 'except'>, toBlank = false): void => {
      const [subject, object] = inverted ? ends.toReversed() : ends;
      const edges = patternInput({ subject, ...verb, object }, scope);
      steps.push({ from, to, edges: toBlank ? withBlank(object, edges, scope) : edges });
    };
    switch (path.type) {
      case 'link':
        return step({ predicate: path.predicate });
      case 'except':
        return step({ predicate: freshVariable(scope), except: path.predicates }, path.toBlank);
      case 'inverse':
        return build(path.path, from, to, !inverted);
      case 'alternative':
        return path.paths.forEach(branch => build(branch, from, to, inverted));
      case 'sequence': {
        const states = [from, ...path.paths.slice(1).map(newState), to];
        const parts = inverted ? path.paths.toReversed() : path.paths;
        return parts.forEach((part, at) => build(part, states[at], states[at + 1], inverted));
      }
      case 'repeat': {
        const [entry, exit] = [newState(), newState()];
        jumps[from].push(entry, ...(path.modifier === '+' ? [] : [to]));
        jumps[exit].push(to, ...(path.modifier === '?' ? [] : [entry]));
        return build(path.path, entry, exit, inverted);
      }
    }
  }

  build(root, 0, 1, backwards);
  const free = jumps.map((_, state) => {
    const found = new Set([state]);
    found.forEach(each => jumps[each].forEach(next => found.add(next)));
    return [...found];
  });
  return { steps, free, last: 1 };
}

/** The rows in which a variable is a blank node. */
function withBlank(variable: RDF.Variable, view: ITableView, scope: IScope): ITableView {
  const slot = slotOf(scope, variable.value);
  const keep = (terms: number[]): boolean => scope.environment.dictionary.term(terms[slot])!.termType === 'BlankNode';
  return derived(view, { slots: view.slots, certain: view.certain, kind: 'bag', keep }, scope.runtime);
}

// What the query asks of a variable, for an answerer that can tell which documents are of no use.
import type { IPatternDemand } from '@mapless/model';
import { RDF_TYPE } from '@mapless/model';
import type { Atom, Block, IStep } from './atoms';
import { nameOf, patternOf } from './atoms';

const MAX_LISTS = 16;

export type Requirements = Pick<IPatternDemand, 'classes' | 'predicates'>;

export const NO_REQUIREMENTS: Requirements = { classes: [], predicates: { subject: [], object: [] } };

export function requirementsOf(name: string, block: Block): Requirements {
  const at = (end: 'subject' | 'object'): string[] =>
    block.flatMap(atom => {
      const predicate = atom.type === 'step' && nameOf(atom[end]) === name && patternOf(atom)?.predicate;
      return predicate && predicate.termType === 'NamedNode' ? [predicate.value] : [];
    });
  return { classes: classesOf(name, block), predicates: { subject: at('subject'), object: at('object') } };
}

export function isTyping({ verb }: IStep): boolean {
  return 'termType' in verb && verb.termType === 'NamedNode' && verb.value === RDF_TYPE;
}

/** Lists of classes. In every solution of the block, the variable is an instance of one class of each list. */
function classesOf(name: string, block: Block): string[][] {
  const lists = block.flatMap(atom => listsOf(name, atom, block)).map(list => [...new Set(list)].sort());
  const distinct = [...new Map(lists.map(list => [list.join(' '), list])).values()];
  const isWider = (list: string[], other: string[]): boolean =>
    list !== other && other.every(iri => list.includes(iri));
  return distinct.filter(list => !distinct.some(other => isWider(list, other)));
}

function listsOf(name: string, atom: Atom, block: Block): string[][] {
  if (atom.type === 'choice') {
    return atom.branches
      .map(branch => classesOf(name, branch))
      .reduce((all, lists) => all.flatMap(some => lists.map(list => [...some, ...list])).slice(0, MAX_LISTS), [[]])
      .filter(list => list.length > 0);
  }
  if (atom.type !== 'step' || !isTyping(atom) || nameOf(atom.subject) !== name) {
    return [];
  }
  const { termType, value } = atom.object;
  if (termType !== 'Variable') {
    return termType === 'NamedNode' ? [[value]] : [];
  }
  return block.flatMap(other =>
    other.type === 'values' && other.variables.includes(value)
      ? [other.rows.map(row => row[other.variables.indexOf(value)]!.value)]
      : [],
  );
}

import type * as RDF from '@rdfjs/types';
import { XSD } from './constants';

export interface IPattern {
  readonly subject: RDF.Term;
  readonly predicate: RDF.Term;
  readonly object: RDF.Term;
  /** The predicates that a negated property set rules out. */
  readonly except?: readonly string[];
}

export type Path =
  | { type: 'link'; predicate: RDF.NamedNode }
  /** `toBlank` is for a step under a repetition, which then leads only to blank nodes. SPARQL cannot write that. */
  | { type: 'except'; predicates: string[]; toBlank?: true }
  | { type: 'inverse'; path: Path }
  | { type: 'sequence' | 'alternative'; paths: Path[] }
  | { type: 'repeat'; path: Path; modifier: '*' | '+' | '?' };

/** Whether a triple has the pattern's constants (Hartig 2011, section 2.1). Repeated variables are not compared. */
export function matches(pattern: IPattern, triple: RDF.BaseQuad): boolean {
  return (
    fits(pattern.predicate, triple.predicate) &&
    fits(pattern.subject, triple.subject) &&
    fits(pattern.object, triple.object) &&
    !pattern.except?.includes(triple.predicate.value)
  );
}

function fits(wanted: RDF.Term, term: RDF.Term): boolean {
  if (wanted.termType === 'Quad') {
    return term.termType === 'Quad' && matches(wanted, term);
  }
  return wanted.termType === 'Variable' || wanted.equals(term);
}

/** The term of a pattern, unless it has a variable in it, or may have. */
export function constantOf(term: RDF.Term): RDF.Term | undefined {
  return term.termType === 'Variable' || term.termType === 'Quad' ? undefined : term;
}

/** The term for each variable, if the triple matches the pattern and has equal terms where a variable is repeated. */
export function solutionOf(pattern: IPattern, triple: RDF.BaseQuad): Map<string, RDF.Term> | undefined {
  if (!matches(pattern, triple)) {
    return undefined;
  }
  const solution = new Map<string, RDF.Term>();
  let isConsistent = true;
  zip(pattern, triple, (name, term) => {
    isConsistent &&= term.equals(solution.get(name) ?? term);
    solution.set(name, term);
  });
  return isConsistent ? solution : undefined;
}

/** Visits each variable of a pattern, with the term that a matching triple has in its place. */
export function zip(pattern: IPattern, triple: IPattern, visit: (variable: string, term: RDF.Term) => void): void {
  zipTerm(pattern.subject, triple.subject, visit);
  zipTerm(pattern.predicate, triple.predicate, visit);
  zipTerm(pattern.object, triple.object, visit);
}

function zipTerm(wanted: RDF.Term, term: RDF.Term, visit: (variable: string, term: RDF.Term) => void): void {
  if (wanted.termType === 'Variable') {
    visit(wanted.value, term);
  } else if (wanted.termType === 'Quad') {
    zip(wanted, term as RDF.BaseQuad, visit);
  }
}

/** The names of a pattern's variables, each once, from left to right. */
export function variablesOf(pattern: IPattern): string[] {
  const names = new Set<string>();
  zip(pattern, pattern, name => names.add(name));
  return [...names];
}

/** The name of a variable, or those of the variables in a triple term. */
export function variablesOfTerm(term: RDF.Term): string[] {
  return term.termType === 'Quad' ? variablesOf(term) : term.termType === 'Variable' ? [term.value] : [];
}

/** A term in SPARQL syntax. */
export function formatTerm(term: RDF.Term): string {
  switch (term.termType) {
    case 'Variable':
      return `?${term.value}`;
    case 'BlankNode':
      return `_:${term.value}`;
    case 'Quad':
      return `<<( ${formatPattern(term)} )>>`;
    case 'Literal':
      return JSON.stringify(term.value) + literalSuffix(term);
    default:
      return `<${term.value}>`;
  }
}

function literalSuffix({ language, direction, datatype }: RDF.Literal): string {
  if (language) {
    return `@${language.toLowerCase()}${direction ? `--${direction}` : ''}`;
  }
  return datatype.value === `${XSD}string` ? '' : `^^<${datatype.value}>`;
}

export function formatPattern({ subject, predicate, object, except }: IPattern): string {
  const verb = except ? `!(${except.map(iri => `<${iri}>`).join('|')})` : formatTerm(predicate);
  return `${formatTerm(subject)} ${verb} ${formatTerm(object)}`;
}

export function formatPath(path: Path): string {
  switch (path.type) {
    case 'link':
      return formatTerm(path.predicate);
    case 'except':
      return `!(${path.predicates.map(iri => `<${iri}>`).join('|')})`;
    case 'inverse':
      return `(^${formatPath(path.path)})`;
    case 'repeat':
      return formatPath(path.path) + path.modifier;
    default:
      return `(${path.paths.map(formatPath).join(path.type === 'sequence' ? '/' : '|')})`;
  }
}

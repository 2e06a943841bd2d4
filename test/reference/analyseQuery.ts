import type * as RDF from '@rdfjs/types';
import { type DescribeQuery, Parser, type PropertyPath, type Query, type Triple } from 'sparqljs';

/** The constants of a triple pattern. An absent position matches every term. */
export interface IPattern {
  subject?: RDF.Term;
  predicate?: RDF.Term;
  object?: RDF.Term;
  /** The predicates of a negated property set. */
  except?: RDF.Term[];
}

export interface IQueryAnalysis {
  patterns: IPattern[];
  /** The constants in subject and object position, and in VALUES. */
  constants: RDF.Term[];
  /** The IRIs of FROM and FROM NAMED. */
  graphs: string[];
}

type Path = Triple['predicate'];

export function analyseQuery(text: string, baseIRI?: string): IQueryAnalysis {
  const query = new Parser({ baseIRI }).parse(text) as Query;
  const { default: from = [], named = [] } = query.from ?? {};
  const analysis: IQueryAnalysis = { patterns: [], constants: [], graphs: [...from, ...named].map(iri => iri.value) };
  visit({ ...query, template: undefined }, analysis);
  if (query.queryType === 'DESCRIBE') {
    for (const term of (query as DescribeQuery).variables) {
      addTriple(analysis, constant(term as RDF.Term));
    }
  }
  return analysis;
}

/** Walks the whole syntax tree, since EXISTS can stand wherever an expression can. */
function visit(node: unknown, analysis: IQueryAnalysis): void {
  if (typeof node !== 'object' || node === null || ('type' in node && node.type === 'service')) {
    return;
  }
  for (const [key, child] of Object.entries(node)) {
    if (key === 'triples') {
      for (const { subject, predicate, object } of child as Triple[]) {
        addTriple(analysis, constant(subject), predicate, constant(object));
      }
    } else if (key === 'values') {
      const terms = (child as Record<string, RDF.Term | undefined>[]).flatMap(row => Object.values(row));
      analysis.constants.push(...terms.flatMap(term => term ?? []));
    } else {
      visit(child, analysis);
    }
  }
}

function addTriple(analysis: IQueryAnalysis, subject?: RDF.Term, path?: Path, object?: RDF.Term): void {
  analysis.constants.push(...[subject, object].flatMap(term => term ?? []));
  analysis.patterns.push(...(path ? translate(subject, path, object) : [{ subject, object }]));
}

function constant(term: RDF.Term): RDF.Term | undefined {
  return term.termType === 'NamedNode' || term.termType === 'Literal' ? term : undefined;
}

/** Sequences and inverses become triple patterns (SPARQL 1.1, section 18.2.2.4), so they keep their constants. */
function translate(subject: RDF.Term | undefined, path: Path, object: RDF.Term | undefined): IPattern[] {
  if ('termType' in path) {
    return [{ subject, predicate: constant(path), object }];
  }
  if (path.pathType === '^') {
    return translate(object, path.items[0], subject);
  }
  if (path.pathType === '/') {
    return path.items.flatMap((step, index) =>
      translate(index === 0 ? subject : undefined, step, index === path.items.length - 1 ? object : undefined),
    );
  }
  return stepsOf(path);
}

function stepsOf(path: Path): IPattern[] {
  if ('termType' in path) {
    return [{ predicate: path }];
  }
  if (path.pathType !== '!') {
    return path.items.flatMap(stepsOf);
  }
  // The algebra splits a negated set into one set for each direction.
  const members = (path.items as Path[]).flatMap(item =>
    'items' in item && item.pathType === '|' ? item.items : item,
  );
  const forward = members.filter(member => 'termType' in member);
  const backward = members.flatMap(member => ('items' in member ? ((member as PropertyPath).items as RDF.Term[]) : []));
  return [forward, backward].filter(except => except.length > 0).map(except => ({ except }));
}

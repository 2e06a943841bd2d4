// The algebra of SPARQL 1.1 (section 18), with lists and loops, for the queries of `nested.ts`. It decides where
// Oxigraph departs from the standard, which test/reference/README.md describes.
import type { Expression, Group, ISelect, Part, Path, Term, Web } from './nested';
import { inScope, isVariable } from './nested';

export type Solution = Readonly<Record<Term, Term>>;

type Triple = readonly [Term, Term, Term];
/** Nothing stands for an error. */
type Value = Term | boolean | undefined;

interface IContext {
  web: Web;
  graph: readonly Triple[];
  /** Inside `EXISTS`: the solution that it is asked about. Each group starts from that solution. */
  given: Solution;
}

function isNumber(value: Value): boolean {
  return typeof value === 'string' && /^\d/u.test(value);
}

function unique<T>(items: readonly T[]): T[] {
  return [...new Map(items.map(item => [JSON.stringify(item), item])).values()];
}

function solutionOf(variables: readonly Term[], terms: readonly Value[]): Solution {
  return Object.fromEntries(variables.flatMap((name, at) => (terms[at] ? [[name, terms[at] as Term]] : [])));
}

function only(solution: Solution, variables: readonly Term[]): Solution {
  return solutionOf(
    variables,
    variables.map(name => solution[name]),
  );
}

function join(left: readonly Solution[], right: readonly Solution[]): Solution[] {
  const fit = (one: Solution, other: Solution): boolean =>
    Object.entries(one).every(([name, term]) => (other[name] ?? term) === term);
  return left.flatMap(one => right.filter(other => fit(one, other)).map(other => ({ ...one, ...other })));
}

/** The solution in which the terms of a pattern are these terms, if there is one. */
function unify(pattern: readonly Term[], terms: readonly Term[]): Solution[] {
  const each = (term: Term, at: number): Solution[] =>
    isVariable(term) ? [{ [term]: terms[at] }] : term === terms[at] ? [{}] : [];
  return pattern.map(each).reduce(join);
}

/** Unbound comes before IRIs, and those before numbers. */
function compare(left?: Term, right?: Term): number {
  const [one, other] = [left, right].map(term =>
    isNumber(term) ? `z${term!.padStart(9)}` : (term?.slice(0, -1) ?? ''),
  );
  return Number(one > other) - Number(one < other);
}

/** The pairs of terms that a path connects. An end that is not given is a variable. */
function pairsOf(path: Path, graph: readonly Triple[], from?: Term, to?: Term): Term[][] {
  const fits = ([start, end]: Term[]): boolean => (from ?? start) === start && (to ?? end) === end;
  if (typeof path === 'string' || path[0] === '!') {
    const isLink = (predicate: Term): boolean =>
      typeof path === 'string' ? predicate === path : predicate !== path[1];
    return graph.flatMap(([start, predicate, end]) => (isLink(predicate) ? [[start, end]] : [])).filter(fits);
  }
  switch (path[0]) {
    case '^':
      return pairsOf(path[1], graph, to, from).map(pair => pair.toReversed());
    case '|':
      return [...pairsOf(path[1], graph, from, to), ...pairsOf(path[2], graph, from, to)];
    case '/': {
      const rests = pairsOf(path[2], graph, undefined, to);
      return pairsOf(path[1], graph, from).flatMap(([start, middle]) =>
        rests.filter(rest => rest[0] === middle).map(rest => [start, rest[1]]),
      );
    }
  }
  if (!from && to) {
    return pairsOf([path[0], ['^', path[1]]], graph, to).map(pair => pair.toReversed());
  }
  const [modifier, step] = path;
  const next = (node: Term): Term[] => pairsOf(step, graph, node).map(([, end]) => end);
  const starts = from ? [from] : unique(graph.flatMap(([subject, , object]) => [subject, object]));
  return starts.flatMap(start => {
    const reached = new Set([...(modifier === '+' ? [] : [start]), ...next(start)]);
    reached.forEach(node => modifier === '?' || next(node).forEach(end => reached.add(end)));
    return [...reached].map(end => [start, end]).filter(fits);
  });
}

function valueOf(expression: Expression, solution: Solution, context: IContext): Value {
  if (typeof expression === 'string') {
    return isVariable(expression) ? solution[expression] : expression;
  }
  if (expression[0] === 'EXISTS' || expression[0] === 'NOT EXISTS') {
    return solve(expression[1], { ...context, given: solution }).length > 0 === (expression[0] === 'EXISTS');
  }
  const args = (expression.slice(1) as Expression[]).map(arg => valueOf(arg, solution, context));
  const [first, second, third] = args;
  const strictly = (value: Value): Value => (args.includes(undefined) ? undefined : value);
  switch (expression[0]) {
    case 'BOUND':
      return first !== undefined;
    case 'isIRI':
      return strictly(!isNumber(first));
    case '!':
      return strictly(!first);
    case 'docOf':
      return isNumber(first) ? `<d${first}>` : undefined;
    case '+':
      return isNumber(first) ? String(Number(first) + Number(second)) : undefined;
    case '=':
    case 'sameTerm':
      return strictly(first === second);
    case '!=':
      return strictly(first !== second);
    case 'IN':
      return strictly(first === second || first === third);
    case '&&':
      return args.includes(false) ? false : strictly(true);
    case '||':
      return args.includes(true) || strictly(false);
    case 'COALESCE':
      return first ?? second;
    case 'IF':
      return first === undefined ? undefined : first ? second : third;
  }
}

/** An unbound argument is an error, which `COUNT` and `MAX` pass over, as docs/values.md says. */
function aggregateOf(name: NonNullable<ISelect['aggregate']>['name'], terms: (Term | undefined)[]): Value {
  const sorted = terms.toSorted(compare).filter(term => term !== undefined);
  switch (name) {
    case 'COUNT':
      return String(sorted.length);
    case 'SUM':
      return terms.every(isNumber) ? String(sorted.reduce((sum, term) => sum + Number(term), 0)) : undefined;
    case 'MIN':
      return sorted.length < terms.length ? undefined : sorted[0];
    case 'MAX':
      return sorted.at(-1);
  }
}

function select({ where, variables, aggregate, distinct, limit }: ISelect, context: IContext): Solution[] {
  const solutions = solve(where, { ...context, given: only(context.given, variables) });
  const columns = aggregate ? [...variables, aggregate.as] : variables;
  let rows = solutions.map(solution => only(solution, variables));
  if (aggregate) {
    const keys = rows.map(row => JSON.stringify(row));
    rows = (variables.length > 0 ? unique(rows) : [{}]).map(key => {
      const group = solutions.filter((_, at) => keys[at] === JSON.stringify(key));
      const result = aggregateOf(
        aggregate.name,
        group.map(solution => solution[aggregate.of]),
      );
      return { ...key, ...solutionOf([aggregate.as], [result]) };
    });
  }
  rows = join([only(context.given, columns)], rows).map(row => only(row, columns));
  return (distinct ? unique(rows) : rows)
    .sort((one, other) => columns.map(name => compare(one[name], other[name])).find(Boolean) ?? 0)
    .slice(0, limit);
}

function holds(group: Group, solution: Solution, context: IContext): boolean {
  return group.every(part => part.type !== 'filter' || valueOf(part.expression, solution, context) === true);
}

/** The solutions after one more part of a group. */
function apply(left: Solution[], part: Part, before: Group, context: IContext): Solution[] {
  switch (part.type) {
    case 'triple': {
      const { subject, path, object } = part;
      const [from, to] = [subject, object].map(term => (isVariable(term) ? undefined : term));
      const matches =
        typeof path === 'string'
          ? context.graph.flatMap(triple => unify([subject, path, object], triple))
          : pairsOf(path, context.graph, from, to).flatMap(pair => unify([subject, object], pair));
      return join(left, matches);
    }
    case 'values':
      return join(
        left,
        part.rows.map(row => solutionOf(part.variables, row)),
      );
    case 'bind':
      return left.flatMap(one => join([one], [solutionOf([part.as], [valueOf(part.expression, one, context)])]));
    case 'filter':
      return left;
    case 'group':
      return join(left, solve(part.where, context));
    case 'union':
      return join(left, [...solve(part.where, context), ...solve(part.or, context)]);
    case 'select':
      return join(left, select(part, context));
    case 'graph': {
      const inGraphs = Object.entries(context.web).flatMap(([name, triples]) =>
        join(unify([part.name], [`<${name}>`]), solve(part.where, { ...context, graph: unique(triples) })),
      );
      return join(left, inGraphs);
    }
    case 'optional': {
      const right = unfiltered(part.where, context);
      return left.flatMap(one => {
        const partners = join([one], right).filter(both => holds(part.where, both, context));
        return partners.length > 0 ? partners : [one];
      });
    }
    case 'minus': {
      const right = solve(part.where, context);
      const shared = inScope(before).filter(name => inScope(part.where).includes(name));
      return left.filter(
        one => !right.some(other => shared.some(name => one[name] && other[name]) && join([one], [other]).length > 0),
      );
    }
  }
}

function unfiltered(group: Group, context: IContext): Solution[] {
  return group.reduce((left, part, at) => apply(left, part, group.slice(0, at), context), [context.given]);
}

function solve(group: Group, context: IContext): Solution[] {
  return unfiltered(group, context).filter(solution => holds(group, solution, context));
}

/** The answer over all documents of a Web. Each document is also a named graph. */
export function answerByTheBook(where: Group, web: Web): Solution[] {
  return solve(where, { web, graph: unique(Object.values(web).flat()), given: {} });
}

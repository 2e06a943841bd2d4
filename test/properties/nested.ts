// Deeply nested queries over few variables, so that scopes collide. A query is a tree, which `textOf` writes as SPARQL.
import { Random } from '../../packages/web/lib/Random';

/** A variable such as `?a`, a relative IRI such as `<d0>`, or an integer. */
export type Term = string;

export type Path = Term | [operator: '^' | '*' | '+' | '?' | '!', Path] | [operator: '/' | '|', Path, Path];

export type Expression =
  | Term
  | [operator: 'BOUND' | 'isIRI' | '!' | 'docOf', Expression]
  | [operator: '=' | '!=' | 'sameTerm' | '+' | '&&' | '||' | 'COALESCE', Expression, Expression]
  | [operator: 'IF' | 'IN', Expression, Expression, Expression]
  | [operator: 'EXISTS' | 'NOT EXISTS', Group];

export interface ISelect {
  type: 'select';
  where: Group;
  /** Under an aggregate, these are the keys. */
  variables: Term[];
  aggregate?: { name: 'COUNT' | 'MIN' | 'MAX' | 'SUM'; of: Term; as: Term };
  distinct: boolean;
  limit?: number;
}

export type Part =
  | { type: 'triple'; subject: Term; path: Path; object: Term }
  | { type: 'values'; variables: Term[]; rows: (Term | undefined)[][] }
  | { type: 'bind'; expression: Expression; as: Term }
  | { type: 'filter'; expression: Expression }
  | { type: 'group' | 'optional' | 'minus'; where: Group }
  | { type: 'union'; where: Group; or: Group }
  | { type: 'graph'; name: Term; where: Group }
  | ISelect;

export type Group = Part[];

export function isVariable(term: unknown): term is Term {
  return typeof term === 'string' && term.startsWith('?');
}

/** The variables that a group can bind (SPARQL 1.1, section 18.2.1). */
export function inScope(group: Group): Term[] {
  const of = (part: Part): unknown[] => {
    switch (part.type) {
      case 'triple':
        return [part.subject, part.path, part.object];
      case 'values':
        return part.variables;
      case 'bind':
        return [part.as];
      case 'filter':
      case 'minus':
        return [];
      case 'union':
        return inScope([...part.where, ...part.or]);
      case 'graph':
        return [part.name, ...inScope(part.where)];
      case 'select':
        return [...part.variables, part.aggregate?.as];
      default:
        return inScope(part.where);
    }
  };
  return [...new Set(group.flatMap(of).filter(isVariable))];
}

function pathText(path: Path): string {
  if (typeof path === 'string') {
    return path;
  }
  const [operator, ...parts] = path;
  const texts = parts.map(pathText);
  return `(${'^!'.includes(operator) ? operator + texts[0] : parts.length > 1 ? texts.join(operator) : texts[0] + operator})`;
}

function expressionText(expression: Expression): string {
  if (typeof expression === 'string') {
    return expression;
  }
  if (expression[0] === 'EXISTS' || expression[0] === 'NOT EXISTS') {
    return `${expression[0]} ${textOf(expression[1])}`;
  }
  const [operator] = expression;
  const args = (expression.slice(1) as Expression[]).map(expressionText);
  if (operator === 'docOf') {
    return `IRI(CONCAT("d", STR(${args[0]} + 0)))`;
  }
  if (operator === 'IN') {
    return `(${args[0]} IN (${args.slice(1).join(', ')}))`;
  }
  return /^\w|^!$/u.test(operator) ? `(${operator}(${args.join(', ')}))` : `(${args.join(` ${operator} `)})`;
}

function selectText({ where, variables, aggregate, distinct, limit }: ISelect): string {
  const names = variables.join(' ');
  return [
    `SELECT${distinct ? ' DISTINCT' : ''} ${names}`,
    aggregate && `(${aggregate.name}(${aggregate.of}) AS ${aggregate.as})`,
    textOf(where),
    aggregate && names && `GROUP BY ${names}`,
    // A total order leaves no choice of rows.
    limit && `ORDER BY ${names} ${aggregate?.as ?? ''} LIMIT ${limit}`,
  ]
    .filter(Boolean)
    .join(' ');
}

function partText(part: Part): string {
  switch (part.type) {
    case 'triple':
      return `${part.subject} ${pathText(part.path)} ${part.object} .`;
    case 'values': {
      const rows = part.rows.map(row => `(${row.map(term => term ?? 'UNDEF').join(' ')})`);
      return `VALUES (${part.variables.join(' ')}) { ${rows.join(' ')} }`;
    }
    case 'bind':
      return `BIND(${expressionText(part.expression)} AS ${part.as})`;
    case 'filter':
      return `FILTER(${expressionText(part.expression)})`;
    case 'group':
      return textOf(part.where);
    case 'union':
      return `${textOf(part.where)} UNION ${textOf(part.or)}`;
    case 'graph':
      return `GRAPH ${part.name} ${textOf(part.where)}`;
    case 'select':
      return `{ ${selectText(part)} }`;
    default:
      return `${part.type.toUpperCase()} ${textOf(part.where)}`;
  }
}

export function textOf(group: Group): string {
  return `{ ${group.map(partText).join(' ')} }`;
}

export const DOCUMENTS = Array.from({ length: 8 }, (_, at) => `d${at}`);
const VARIABLES = ['?a', '?b', '?c', '?d'];
/** Beside the documents: a resource that its own document need not mention, and one without a document. */
const RESOURCES = [...DOCUMENTS.map(name => `<${name}>`), '<d0#it>', '<gone>'];
const NUMBERS = ['1', '2', '3'];

/** Makes random choices. A generator of fast-check for each choice would take longer than the query does. */
class Dice extends Random {
  public below(count: number): number {
    return this.integer(0, count - 1);
  }

  public weighted<T>(...options: [weight: number, make: () => T][]): T {
    let rest = this.below(options.reduce((sum, [weight]) => sum + weight, 0));
    return options.find(([weight]) => (rest -= weight) < 0)![1]();
  }

  public some<T>(least: number, most: number, make: () => T): T[] {
    return Array.from({ length: least + this.below(most - least + 1) }, make);
  }
}

/** Most subjects are variables that stand further left, in whichever scope, since few other queries are ever closed. */
class Writer extends Dice {
  private readonly written: Term[] = [];

  /** @param size About how many parts it has, with those inside. */
  public group(size: number): Group {
    const parts: Group = [];
    for (let rest = size; rest > 0;) {
      const isLeaf = this.below(3) < (parts.length > 0 ? 1 : 2) && parts.length < 2;
      const own = isLeaf ? 1 : this.below(2) > 0 ? rest : this.integer(1, rest);
      parts.push(own > 1 ? this.nesting(own - 1, parts) : this.leaf(parts));
      rest -= own;
      // A pattern that goes on from the last part shows which values that part has given.
      if (parts.at(-1)!.type !== 'triple' && this.below(4) === 0) {
        parts.push(this.triple());
      }
    }
    return parts;
  }

  private variable(among = VARIABLES): Term {
    return this.written[this.written.push(this.pick(among)) - 1];
  }

  private earlier(): Term {
    return this.pick(this.written.length > 0 ? this.written.slice(this.below(2) * -2) : VARIABLES);
  }

  private constant(): Term {
    return this.pick(this.below(6) > 0 ? RESOURCES : NUMBERS);
  }

  private subject(): Term {
    return this.written.length > 0 && this.below(3) > 0 ? this.earlier() : this.pick(RESOURCES);
  }

  private path(depth: number): Path {
    const inner = (): Path => this.path(depth - 1);
    const link = (): Path => this.pick(['<p>', '<q>']);
    return depth === 0
      ? link()
      : this.weighted<Path>(
          [3, link],
          [6, () => [this.pick(['*', '+', '?'] as const), inner()]],
          [4, () => [this.pick(['/', '|'] as const), inner(), inner()]],
          [1, () => ['^', inner()]],
          [1, () => ['!', link()]],
        );
  }

  private triple(): Part {
    const subject = this.subject();
    const path = this.weighted<Path>(
      [14, () => this.pick(['<p>', '<p>', '<q>', '<q>', '<n>'])],
      [4, () => this.path(2)],
      [1, () => this.variable()],
    );
    const object = this.below(10) > 0 ? this.variable(VARIABLES.filter(name => name !== subject)) : this.constant();
    return this.below(25) > 0
      ? { type: 'triple', subject, path, object }
      : { type: 'triple', subject: object, path, object: subject };
  }

  private value(size: number): Expression {
    const inner = (): Expression => (this.below(5) > 0 ? this.earlier() : this.value(0));
    return this.weighted<Expression>(
      [4, () => this.earlier()],
      [2, () => this.constant()],
      [3, () => ['COALESCE', inner(), inner()]],
      [2, () => ['docOf', inner()]],
      [1, () => ['+', inner(), '1']],
      [2, () => ['IF', this.condition(size), inner(), inner()]],
    );
  }

  private condition(size: number): Expression {
    const inner = (): Expression => this.condition(this.below(2) * size);
    return this.weighted<Expression>(
      [size === 0 ? 0 : 12, () => [this.pick(['EXISTS', 'NOT EXISTS'] as const), this.group(size)]],
      [
        4,
        () => [
          this.pick(['=', '!=', 'sameTerm'] as const),
          this.earlier(),
          this.below(3) > 0 ? this.subject() : this.value(0),
        ],
      ],
      [3, () => [this.pick(['BOUND', 'isIRI'] as const), this.earlier()]],
      [1, () => ['IN', this.earlier(), this.constant(), this.constant()]],
      [1, () => ['!', inner()]],
      [1, () => [this.pick(['&&', '||'] as const), inner(), inner()]],
    );
  }

  private bind(size: number, before: Group): Part {
    const free = VARIABLES.filter(name => !inScope(before).includes(name));
    return free.length > 0 ? { type: 'bind', expression: this.value(size), as: this.variable(free) } : this.triple();
  }

  private values(): Part {
    const variables = [...new Set(this.some(1, 2, () => this.variable()))];
    const row = (): (Term | undefined)[] => variables.map(() => (this.below(6) > 0 ? this.constant() : undefined));
    return { type: 'values', variables, rows: this.some(this.below(10) > 0 ? 1 : 0, 3, row) };
  }

  private leaf(before: Group): Part {
    return this.weighted<Part>(
      [14, () => this.triple()],
      [2, () => this.values()],
      [before.length > 0 ? 4 : 1, () => this.bind(0, before)],
      [before.length > 0 ? 2 : 1, () => ({ type: 'filter', expression: this.condition(0) })],
    );
  }

  private select(size: number): Part {
    const where = this.group(size);
    const own = inScope(where);
    const name = (): Term => this.variable(own.length > 0 && this.below(8) > 0 ? own : VARIABLES);
    const free = VARIABLES.filter(each => !own.includes(each));
    const aggregate =
      free.length > 0 && this.below(5) < 2
        ? { name: this.pick(['COUNT', 'MIN', 'MAX', 'SUM'] as const), of: name(), as: this.variable(free) }
        : undefined;
    const variables = [...new Set(this.some(aggregate ? 0 : 1, 2, name))].filter(each => each !== aggregate?.as);
    const limit = this.below(4) === 0 ? 1 + this.below(2) : undefined;
    return { type: 'select', where, variables, aggregate, distinct: this.below(4) === 0, limit };
  }

  private nesting(size: number, before: Group): Part {
    const half = this.integer(1, size);
    const beside = before.length > 0 ? 4 : 1;
    return this.weighted<Part>(
      [beside + 1, () => ({ type: 'optional', where: this.group(size) })],
      [beside, () => ({ type: 'minus', where: this.group(size) })],
      [beside, () => ({ type: 'filter', expression: this.condition(size) })],
      [1, () => this.bind(size, before)],
      [1, () => ({ type: 'group', where: this.group(size) })],
      [3, () => ({ type: 'union', where: this.group(half), or: this.group(Math.max(size - half, 1)) })],
      [4, () => this.select(size)],
      [1, () => ({ type: 'graph', name: this.subject(), where: this.group(size) })],
    );
  }
}

/** The triples of each document. */
export type Web = Record<string, [Term, Term, Term][]>;

/** Each triple is in the document of its subject, and a few are in another document too. */
function webOf(dice: Dice): Web {
  const web: Web = Object.fromEntries(DOCUMENTS.map(name => [name, []]));
  for (const subject of RESOURCES.filter(term => term !== '<gone>' && dice.below(term.includes('#') ? 2 : 10) > 0)) {
    const triples = [
      ...dice.some(1, 2, () => ['<p>', dice.pick(RESOURCES)]),
      ...dice.some(0, 2, () => ['<q>', dice.pick(RESOURCES)]),
      ...dice.some(0, 1, () => ['<n>', dice.pick(NUMBERS)]),
    ];
    for (const [predicate, object] of triples) {
      const homes = [subject.slice(1, 3), ...(dice.below(8) === 0 ? [dice.pick(DOCUMENTS)] : [])];
      homes.forEach(name => web[name].push([subject, predicate, object]));
    }
  }
  return web;
}

/** A Web and a query of about a dozen parts at most, which depend on the seed alone. */
export function caseOf(seed: number): { web: Web; where: Group } {
  const writer = new Writer(seed);
  return { web: webOf(writer), where: writer.group(writer.integer(2, 10)) };
}

import { argumentsOf, choicesOf, operandsOf } from '@mapless/evaluation/internal';
import type { IShared } from '@mapless/expressions/internal';
import { sizeOf, substituted, treeOf, variablesIn } from '@mapless/expressions/internal';
import type { IArguments, IExpression, Operation, Path, Values } from '@mapless/model';
import { formatTerm, NestingError } from '@mapless/model';
import type { Expression } from '@mapless/model/internal';
import { formatPath, variablesOfTerm } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';
import type { Budget } from '../Budget';
import { TooLargeError } from '../Budget';
import type { Atom, Block, Computed, IBind, ISide } from './atoms';
import { variablesOfBlock } from './atoms';
import { alternativesOf, canFail, constantOf, failsOnlyInAlternatives, isComputable } from './expressions';
import type { Naming } from './Names';
import { DF, Names, renamedTerm, renamedTree, variable } from './Names';

/** A chain of `BIND`s can double an expression at each step. */
const MAX_INLINED = 200;

type Of<Type extends Operation['type']> = Extract<Operation, { type: Type }>;

interface IScope {
  name: Naming;
  /** The variables that an enclosing `EXISTS` has given a value. */
  given: ReadonlySet<string>;
  /** Any other variable may have a value from outside too, as inside `EXISTS`. */
  isCorrelated?: boolean;
  graph?: string;
}

/** An operation as atoms, and what is known of its solutions. */
interface ISplit {
  atoms: Block;
  certain: ReadonlySet<string>;
  possible: ReadonlySet<string>;
  /** Variables that always have the value of an expression. */
  defined: ReadonlyMap<string, Expression>;
  computed: Computed;
}

const NONE: ReadonlySet<string> = new Set();

function splitOf(atoms: Block, certain: Iterable<string> = [], possible: Iterable<string> = certain): ISplit {
  return { atoms, certain: new Set(certain), possible: new Set(possible), defined: new Map(), computed: new Map() };
}

/** The atoms and facts of a join. */
function joined(...parts: ISplit[]): ISplit {
  // Where a `BIND` fails, another part may bind its variable.
  const holds = (part: ISplit, name: string): boolean =>
    part.certain.has(name) || parts.every(other => other === part || !other.possible.has(name));
  return {
    atoms: parts.flatMap(part => part.atoms),
    certain: union(...parts.map(part => part.certain)),
    possible: union(...parts.map(part => part.possible)),
    defined: new Map(parts.flatMap(part => [...part.defined].filter(([name]) => holds(part, name)))),
    computed: new Map(parts.flatMap(part => [...part.computed])),
  };
}

/** An expression with the definitions of its variables written out, unless that makes it too large. */
function inlined(tree: Expression, { defined, certain }: ISplit, { isCorrelated }: IScope): Expression {
  // Where a `BIND` fails, a value from outside may take its place.
  const isDefined = (name: string): boolean => defined.has(name) && (certain.has(name) || !isCorrelated);
  const whole = variablesIn(tree).reduce(
    (rest, name) => (isDefined(name) ? substituted(rest, name, defined.get(name)!) : rest),
    tree,
  );
  return sizeOf(whole) > sizeOf(tree) + MAX_INLINED ? tree : whole;
}

function bind(target: string, alternatives: Expression[], equality?: IBind['equality']): IBind {
  return {
    type: 'bind',
    target,
    alternatives,
    equality,
    isBound: 'always',
    variables: [...union([target], ...alternatives.map(variablesIn))],
  };
}

function splitOfBind(target: string, atom: IBind | undefined): ISplit {
  const part = splitOf(atom ? [atom] : [], atom?.isBound === 'always' ? [target] : [], [target]);
  return atom?.isBound === 'unless-failed' ? { ...part, computed: new Map([[target, [atom]]]) } : part;
}

/** An aggregate without `GROUP BY` gives a row even for no solutions. A run can rule that out for a single pattern. */
function withoutKeys(picked: IBind, input: Operation, { graph }: IScope): IBind {
  const [only, ...others] = input.type === 'join' ? input.inputs : [input];
  return only?.type === 'pattern' && others.length === 0 && graph === undefined && picked.isBound !== 'maybe'
    ? { ...picked, isBound: 'unless-failed', aggregated: only.pattern }
    : { ...picked, isBound: 'maybe' };
}

/** The atoms of a condition that reads only bound variables. */
function atomsOfCondition(tree: Expression): Atom[] {
  const choices = choicesOf(tree);
  if (choices?.terms.length && choices.terms.every(term => term.termType === 'NamedNode')) {
    return [{ type: 'values', variables: [choices.name], rows: choices.terms.map(term => [term]) }];
  }
  const sides = argumentsOf(tree, '=', 'sameterm') ?? [];
  const binds = sides.flatMap((side, at) =>
    side.type === 'variable' && variablesIn(sides[1 - at]).length > 0
      ? [bind(side.name, [sides[1 - at]], argumentsOf(tree, '=') ? '=' : 'sameterm')]
      : [],
  );
  return [{ type: 'condition', tree, variables: variablesIn(tree) }, ...binds];
}

/**
 * Takes a query apart. The atoms may allow more solutions than the query has, but never fewer: whatever cannot be
 * decided before the walk ends, such as `NOT EXISTS` or `HAVING`, is left out.
 */
export class Splitter {
  private readonly names = new Names();

  public constructor(
    private readonly shared: IShared,
    private readonly budget: Budget,
  ) {}

  public blockOf(operation: Operation): Block {
    try {
      return this.split(operation, { name: name => name, given: NONE }).atoms;
    } catch (error) {
      // A chain of thousands of BINDs can be evaluated, but uses up the call stack here.
      throw NestingError.inPlaceOf(error) instanceof NestingError ? new TooLargeError() : error;
    }
  }

  private split(operation: Operation, scope: IScope): ISplit {
    const part = this.splitByType(operation, scope);
    this.budget.visit(1 + part.atoms.length + part.possible.size);
    return part;
  }

  private splitByType(operation: Operation, scope: IScope): ISplit {
    switch (operation.type) {
      case 'pattern':
        return this.step(operation.pattern, operation.pattern.predicate, scope);
      case 'path':
        return this.step(operation, operation.path, scope);
      case 'values':
        return this.values(operation.variables.map(scope.name), operation.rows);
      case 'service':
        return splitOf([], [], operation.variables.map(scope.name));
      case 'join':
        return joined(...operation.inputs.map(input => this.split(input, scope)));
      case 'union':
        return this.choice(operation.inputs.map(input => this.split(input, scope)));
      case 'slice':
        return this.choice([this.split(operation.input, { ...scope, given: NONE })], true);
      case 'project': {
        const kept = new Set(operation.variables.map(scope.name));
        const name = this.names.inside(scope.name, each => kept.has(each));
        return this.split(operation.input, { ...scope, name, given: NONE });
      }
      case 'group':
        return this.group(operation, scope);
      case 'graph':
        return this.graph(operation, scope);
    }
    const input = this.split(operation.input, scope);
    switch (operation.type) {
      case 'optional':
        return joined(input, this.optional(input, operation, scope));
      case 'minus':
        return this.minus(input, operation.right, scope);
      case 'filter':
        return this.filter(input, operation.condition, scope);
      case 'extend':
        return this.extend(input, operation, scope);
      case 'order':
        return joined(input, ...operation.keys.map(key => this.existences(input, key.expression.exists, scope)));
      case 'distinct':
        return input;
    }
  }

  private step(
    ends: Record<'subject' | 'object', RDF.Term>,
    written: RDF.Term | Path,
    { name, graph }: IScope,
  ): ISplit {
    const [subject, object] = [ends.subject, ends.object].map(term => renamedTerm(term, name));
    const verb = 'termType' in written ? renamedTerm(written, name) : written;
    const own = [subject, ...('termType' in verb ? [verb] : []), object].flatMap(variablesOfTerm);
    const middle = 'termType' in written ? formatTerm(written) : formatPath(written);
    const text = `${formatTerm(ends.subject)} ${middle} ${formatTerm(ends.object)}`;
    const variables = [...union(own, graph === undefined ? [] : [graph])];
    return splitOf([{ type: 'step', subject, verb, object, graph, text, variables }], own);
  }

  private values(names: string[], rows: readonly Values[]): ISplit {
    const isFull = (_: unknown, column: number): boolean => rows.every(row => row[column]);
    const certain = names.filter(isFull);
    const sides = names.flatMap((name, column): ISide[] => {
      const inner = this.names.fresh(name);
      const block: Block = [
        { type: 'values', variables: [inner], rows: rows.flatMap(row => (row[column] ? [[row[column]]] : [])) },
      ];
      return certain.includes(name)
        ? []
        : [
            {
              type: 'side',
              block,
              variables: [inner],
              needs: [],
              imports: [],
              exports: [[name, inner]],
              computed: new Map(),
            },
          ];
    });
    const columns = names.map(isFull);
    const full = rows.map(row => row.filter((_, column) => columns[column]));
    return splitOf([{ type: 'values', variables: certain, rows: full }, ...sides], certain, names);
  }

  private choice(parts: ISplit[], isSliced = false): ISplit {
    const possible = union(...parts.map(part => part.possible));
    const certain = new Set([...possible].filter(name => parts.every(part => part.certain.has(name))));
    const computed = new Map(
      [...possible]
        .filter(name => !certain.has(name) && parts.every(part => part.certain.has(name) || part.computed.has(name)))
        .map(name => [name, parts.flatMap(part => part.computed.get(name) ?? [])]),
    );
    const branches = parts.map(part => part.atoms);
    const variables = variablesOfBlock(branches.flat());
    return {
      ...splitOf([{ type: 'choice', branches, certain, computed, isSliced, variables }], certain, possible),
      computed,
    };
  }

  private graph({ input, name }: Of<'graph'>, scope: IScope): ISplit {
    const graph = name.termType === 'Variable' ? scope.name(name.value) : this.names.fresh('graph');
    const [verb, object] = ['p', 'o'].map(each => DF.variable(this.names.fresh(each)));
    const text = `GRAPH ${formatTerm(name)}`;
    const lookUp: Atom = {
      type: 'step',
      isGraph: true,
      subject: DF.variable(graph),
      verb,
      object,
      text,
      variables: [graph],
    };
    const named = name.termType === 'Variable' ? [] : [this.values([graph], [[name]])];
    return joined(this.split(input, { ...scope, graph }), splitOf([lookUp], [graph]), ...named);
  }

  /** Only the keys are shared, since an aggregate needs all the solutions of its group. */
  private group({ input, keys, aggregates }: Of<'group'>, outer: IScope): ISplit {
    const kept = new Set(keys.map(outer.name));
    const scope = { ...outer, name: this.names.inside(outer.name, name => kept.has(name)) };
    const part = this.split(input, scope);
    const results = aggregates.map(({ variable: name, call, exists }) => {
      const picks = call && ['min', 'max', 'sample'].includes(call.name);
      const target = outer.name(name);
      const picked = picks ? this.bindOf(target, call.argument!, part, exists, scope) : undefined;
      const own = splitOfBind(target, picked && keys.length === 0 ? withoutKeys(picked, input, scope) : picked);
      return joined(own, this.existences(part, exists, scope));
    });
    return joined(part, ...results);
  }

  private optional(left: ISplit, { right, condition }: Of<'optional'>, scope: IScope): ISplit {
    const bound = union(left.certain, scope.given);
    const side = this.side(left, scope, bound, name => {
      const part = this.split(right, { ...scope, name });
      return condition ? this.filter(part, condition, { ...scope, name, given: bound, isCorrelated: true }) : part;
    });
    return splitOf(
      [side],
      [],
      side.exports.map(([outer]) => outer),
    );
  }

  private minus(left: ISplit, right: Operation, scope: IScope): ISplit {
    let sharesVariable = false;
    const side = this.side(left, scope, left.certain, name => {
      const part = this.split(right, { ...scope, name, given: NONE });
      sharesVariable = [...left.certain].some(each => part.possible.has(each));
      return part;
    });
    // A `MINUS` takes nothing away unless the two sides can bind the same variable.
    const canRemove = sharesVariable || side.imports.length + side.needs.length > 0;
    return canRemove ? joined(left, splitOf([{ ...side, exports: [] }])) : left;
  }

  /** Only a variable that is surely bound outside may narrow a side down. The side's other variables get names of their own. */
  private side(left: ISplit, scope: IScope, bound: ReadonlySet<string>, split: (name: Naming) => ISplit): ISide {
    const local = new Map<string, string>();
    const { atoms: block, possible } = split(this.names.inside(scope.name, name => bound.has(name), local));
    const variables = variablesOfBlock(block);
    const needs = variables.filter(name => bound.has(name) || name === scope.graph);
    const imports = [...local].filter(([outer]) => left.possible.has(outer));
    const exports = [...local].filter(([, inner]) => possible.has(inner));
    return {
      type: 'side',
      block,
      needs,
      imports,
      exports,
      computed: left.computed,
      variables: [...variables, ...imports.map(([outer]) => outer)],
    };
  }

  private exists(input: ISplit, pattern: Operation, scope: IScope): ISide {
    const given = union(input.certain, scope.given);
    return {
      ...this.side(input, scope, given, name => this.split(pattern, { ...scope, name, given, isCorrelated: true })),
      exports: [],
    };
  }

  /** A side for each `EXISTS` of an expression. */
  private existences(input: ISplit, exists: IArguments['exists'], scope: IScope): ISplit {
    return splitOf(exists.map(({ pattern }) => this.exists(input, pattern, scope)));
  }

  private filter(input: ISplit, condition: IExpression<boolean>, scope: IScope): ISplit {
    const conjuncts = operandsOf(treeOf(condition), '&&');
    const patterns = condition.exists.flatMap(({ variable: verdict, pattern }): Block => {
      const side = this.exists(input, pattern, scope);
      const isRequired = conjuncts.some(tree => tree.type === 'variable' && tree.name === verdict);
      return isRequired && side.imports.length === 0 ? side.block : [side];
    });
    const bound = union(input.certain, scope.given);
    const conditions = conjuncts
      .map(tree => renamedTree(tree, scope.name))
      .flatMap(tree => [...new Set([tree, inlined(tree, input, scope)])])
      .filter(tree => isComputable(tree) && variablesIn(tree).every(name => bound.has(name)));
    return joined(input, splitOf([...patterns, ...conditions.flatMap(atomsOfCondition)]));
  }

  private extend(input: ISplit, { variable: written, expression }: Of<'extend'>, scope: IScope): ISplit {
    const target = scope.name(written);
    const tree = inlined(renamedTree(treeOf(expression), scope.name), input, scope);
    const atom = this.bindOf(target, treeOf(expression), input, expression.exists, scope);
    const isConstant = atom && isComputable(tree) && variablesIn(tree).length === 0;
    const value = isConstant ? constantOf(tree, this.shared) : undefined;
    const own = value ? this.values([target], [[value]]) : splitOfBind(target, atom);
    const [source, ...others] = atom?.isBound === 'always' ? atom.alternatives : [];
    // The copy of a variable gives values back to that variable.
    const isCopy = source?.type === 'variable' && others.length === 0 && input.certain.has(source.name);
    const back = splitOf(isCopy ? [bind(source.name, [variable(target)], 'sameterm')] : []);
    own.defined = new Map(isComputable(tree) && expression.exists.length === 0 ? [[target, tree]] : []);
    return joined(input, own, back, this.existences(input, expression.exists, scope));
  }

  /** The atom that gives a variable the value of an expression; nothing if that value cannot be foreseen. */
  private bindOf(
    target: string,
    written: Expression,
    input: ISplit,
    exists: IArguments['exists'],
    scope: IScope,
  ): IBind | undefined {
    const tree = renamedTree(written, scope.name);
    const certain = union(input.certain, scope.given);
    const readable = {
      certain,
      canBeBound: (name: string) => input.possible.has(name) || scope.isCorrelated === true,
      verdicts: exists.map(each => scope.name(each.variable)),
    };
    const alternatives = alternativesOf(tree, readable);
    if (!alternatives?.length) {
      return undefined;
    }
    const atom = bind(target, alternatives);
    if (!canFail(tree, input.certain)) {
      return atom;
    }
    const relied = variablesIn(tree).filter(name => !certain.has(name) && input.computed.has(name));
    return failsOnlyInAlternatives(tree, readable, name => certain.has(name) || relied.includes(name))
      ? { ...atom, isBound: 'unless-failed', reliesOn: new Map(relied.map(name => [name, input.computed.get(name)!])) }
      : { ...atom, isBound: 'maybe' };
  }
}

function union(...lists: Iterable<string>[]): ReadonlySet<string> {
  return new Set(lists.flatMap(list => [...list]));
}

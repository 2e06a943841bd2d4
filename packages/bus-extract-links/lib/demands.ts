import type { Constraint, IArguments, IPattern, Operation } from '@mapless/model';
import { variablesOf } from '@mapless/model';
import { requiredOf } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';

/** A resource must have a triple with this predicate and object, in a solution that meets the constraints. */
export interface IDemand {
  predicate: RDF.Term;
  object: RDF.Term;
  constraints: readonly Constraint[];
}

/** What every solution of an operation has matched and met. */
interface IFacts {
  patterns: readonly IPattern[];
  constraints: readonly Constraint[];
}

/** What is asked of an operation's solutions further up. One that falls short has no effect on the answer. */
interface IScope extends IFacts {
  /** The demands of outer scopes, by variable. */
  inherited: ReadonlyMap<string, readonly IDemand[]>;
}

const NO_FACTS: IFacts = { patterns: [], constraints: [] };
const OPEN: IScope = { ...NO_FACTS, inherited: new Map() };

/**
 * For each part of a query that reads documents, what a resource must be like for its triples to matter there. The
 * triples of a resource that fails a demand of every list can be left out without changing the answer.
 * @param resourceOf The term of a pattern that its triples belong to.
 */
export function demandsOf(
  root: Operation,
  resourceOf = (pattern: IPattern): RDF.Term => pattern.subject,
): (readonly IDemand[])[] {
  function visit(operation: Operation, outer: IScope): (readonly IDemand[])[] {
    const scope = { ...outer, ...both(outer, factsOf(operation)) };
    // Where the lack of a match gives rows, a demand carries over only for a variable that is surely bound outside.
    const beside = (input: Operation): IScope => only(factsOf(input).patterns.flatMap(variablesOf), scope);
    const exists = (input: Operation, expressions: readonly (IArguments | undefined)[]): (readonly IDemand[])[] =>
      expressions
        .flatMap(expression => expression?.exists ?? [])
        .flatMap(({ pattern }) => visit(pattern, beside(input)));

    switch (operation.type) {
      case 'pattern': {
        const resource = resourceOf(operation.pattern);
        return [resource.termType === 'Variable' ? demandsOn(resource.value, scope) : []];
      }
      // A path passes through any resource, and GRAPH sees the documents themselves.
      case 'path':
      case 'graph':
        return [[]];
      case 'values':
      case 'service':
        return [];
      case 'join':
      case 'union':
        return operation.inputs.flatMap(input => visit(input, scope));
      case 'optional':
      case 'minus': {
        const { input, right } = operation;
        const condition = operation.type === 'optional' ? operation.condition : undefined;
        const constraints = condition?.implies ? [condition.implies] : [];
        return [
          ...visit(input, scope),
          ...visit(right, { ...beside(input), constraints }),
          ...exists(input, [condition]),
        ];
      }
      case 'filter':
        return [...visit(operation.input, scope), ...exists(operation.input, [operation.condition])];
      case 'extend':
        return [...visit(operation.input, scope), ...exists(operation.input, [operation.expression])];
      case 'order': {
        const keys = operation.keys.map(key => key.expression);
        return [...visit(operation.input, scope), ...exists(operation.input, keys)];
      }
      case 'distinct':
        return visit(operation.input, scope);
      case 'project':
        return visit(operation.input, only(operation.variables, scope));
      // Here each solution has a say in what becomes of the others.
      case 'slice':
        return visit(operation.input, OPEN);
      case 'group': {
        const inner = operation.aggregates.flatMap(aggregate => aggregate.exists.map(({ pattern }) => pattern));
        return [operation.input, ...inner].flatMap(input => visit(input, OPEN));
      }
    }
  }
  return visit(root, OPEN);
}

function factsOf(operation: Operation): IFacts {
  const required = requiredOf(operation);
  return {
    patterns: required.flatMap(each => (each.type === 'pattern' ? [each.pattern] : [])),
    constraints: required.flatMap(each => (each.type === 'filter' && each.condition.implies) || []),
  };
}

function both(left: IFacts, right: IFacts): IFacts {
  return {
    patterns: [...new Set([...left.patterns, ...right.patterns])],
    constraints: [...new Set([...left.constraints, ...right.constraints])],
  };
}

function demandsOn(variable: string, { patterns, constraints, inherited }: IScope): IDemand[] {
  const own = patterns
    .filter(({ subject }) => subject.termType === 'Variable' && subject.value === variable)
    .map(({ predicate, object }) => ({ predicate, object, constraints }));
  return [...(inherited.get(variable) ?? []), ...own];
}

function only(variables: readonly string[], scope: IScope): IScope {
  return { ...NO_FACTS, inherited: new Map(variables.map(variable => [variable, demandsOn(variable, scope)])) };
}

import { treeOf } from '@mapless/expressions/lib/internal';
import type { IQuery, Operation } from '@mapless/model';
import type { IJoinInput } from '../join/Operand';
import { symmetricHashJoin } from '../join/symmetricHashJoin';
import { numbered, unmatched } from '../operators/correlated';
import { union, where } from '../operators/streams';
import type { Solutions } from '../solutions';
import { UNBOUND } from '../solutions';
import type { IEnvironment } from './environment';
import { extended, filtered, withExists } from './expressions';
import { compileJoin } from './joins';
import { mentioned } from './mentioned';
import { compileModifier } from './modifiers';
import type { IRelation, IScope } from './scope';
import { intersect, slotOf, Slots, unite, viewOf } from './scope';

export interface ICompiledQuery {
  solutions: Solutions;
  /** The slot of each of the query's variables. */
  slots: number[];
  /** Whether every row binds it, for each of the query's variables. */
  certain: boolean[];
  /** The inputs of each join, in the order of the query. */
  joins: (readonly IJoinInput[])[];
}

/** Builds the operators of a query, and asks the dataset for their tables. Nothing is evaluated yet. */
export function compileQuery(query: IQuery, environment: IEnvironment): ICompiledQuery {
  const watched = environment.onSolution && graphPatternOf(query.operation);
  const scope: IScope = { environment, slots: new Slots(), joins: [], watched, variables: new Map() };
  const { solutions, certain } = compile(query.operation, scope);
  const slots = query.variables.map(name => slotOf(scope, name));
  return { solutions, slots, certain: slots.map(slot => certain.includes(slot)), joins: scope.joins };
}

/** What stands below the solution modifiers. Its solutions come during the walk even if the rows do not. */
function graphPatternOf(operation: Operation): Operation {
  switch (operation.type) {
    case 'project':
    case 'distinct':
    case 'slice':
    case 'order':
    case 'group':
      return graphPatternOf(operation.input);
    case 'filter':
    case 'extend': {
      const inner = graphPatternOf(operation.input);
      return inner === operation.input ? operation : inner;
    }
    default:
      return operation;
  }
}

function compile(operation: Operation, scope: IScope): IRelation {
  if (operation === scope.watched) {
    const relation = compile(operation, { ...scope, watched: undefined });
    const solutions = where(relation.solutions, ({ provenance }) => {
      scope.environment.onSolution!(provenance);
      return true;
    });
    return { ...relation, solutions };
  }
  switch (operation.type) {
    case 'pattern':
    case 'path':
    case 'values':
    case 'service':
    case 'graph':
    case 'join':
      return compileJoin([operation], scope, compile);
    case 'union': {
      const inputs = operation.inputs.map(input => compile(input, scope));
      const slots = unite(...inputs.map(input => input.slots));
      const certain = intersect(slots, ...inputs.map(input => input.certain));
      return { solutions: union(inputs.map(input => input.solutions)), slots, certain };
    }
    case 'optional':
    case 'minus':
      return compileCorrelated(operation, scope);
    case 'filter':
      return filtered(compile(operation.input, scope), operation.condition, scope, compile);
    case 'extend': {
      const input = withExists(compile(operation.input, scope), operation.expression, scope, compile);
      return extended(input, slotOf(scope, operation.variable), treeOf(operation.expression), scope);
    }
    default:
      return compileModifier(operation, scope, compile);
  }
}

function compileCorrelated(operation: Extract<Operation, { type: 'optional' | 'minus' }>, scope: IScope): IRelation {
  const { blank } = scope.slots;
  const { rest } = scope.environment;
  const input = compile(operation.input, scope);
  const tag = scope.slots.add();
  const tagged = { slots: [...input.slots, tag], certain: [...input.certain, tag] };
  const left = viewOf({ ...tagged, solutions: numbered(input.solutions, tag) });
  const right = compile(operation.right, { ...scope, given: left });

  if (operation.type === 'optional') {
    let partners: IRelation = {
      solutions: symmetricHashJoin([left, viewOf(right)], blank, { rest }),
      slots: unite(left.slots, right.slots),
      certain: unite(left.certain, right.certain),
    };
    if (operation.condition) {
      partners = filtered(partners, operation.condition, scope, compile);
    }
    const solutions = unmatched(left, tag, partners.solutions, true, blank);
    return { solutions, slots: unite(input.slots, right.slots), certain: input.certain };
  }

  // MINUS removes a solution only for a partner with which it has a bound variable in common.
  const [own, other] = [operation.input, operation.right].map(side => mentioned(side).map(name => slotOf(scope, name)));
  const shared = intersect(input.slots, right.slots, own, other);
  const partnerTag = scope.slots.add();
  const partner = viewOf({
    ...right,
    solutions: numbered(right.solutions, partnerTag),
    slots: [...right.slots, partnerTag],
  });
  const partners = where(symmetricHashJoin([left, partner], blank, { rest }), ({ terms }) =>
    shared.some(
      slot =>
        left.table.cell(terms[tag] - 1, left.slots.indexOf(slot)) !== UNBOUND &&
        partner.table.cell(terms[partnerTag] - 1, partner.slots.indexOf(slot)) !== UNBOUND,
    ),
  );
  const solutions = shared.length > 0 ? unmatched(left, tag, partners, false, blank) : input.solutions;
  return { solutions, slots: input.slots, certain: input.certain };
}

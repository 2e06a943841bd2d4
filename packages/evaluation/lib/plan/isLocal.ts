import { isSynchronous } from '@mapless/expressions/internal';
import type { Operation } from '@mapless/model';
import { anywhere } from '@mapless/model/internal';
import type { PlanNode } from './Plan';
import { callsOut } from './Plan';
import { planOf } from './planOf';

/** Whether an operation is evaluated without a server, and without code of the user's. */
export function isLocal(operation: Operation): boolean {
  const plan = planOf(operation);
  return !callsOut(plan) && !callsUser(plan);
}

const callsUser = anywhere<PlanNode>(part => {
  const trees = [
    'condition' in part && part.condition?.tree,
    part.type === 'extend' && part.expression.tree,
    ...(part.type === 'order' ? part.keys.map(key => key.expression.tree) : []),
    ...(part.type === 'group' ? part.aggregates.map(({ call }) => call?.argument) : []),
  ];
  return (
    trees.some(tree => tree && !isSynchronous(tree)) ||
    (part.type === 'order' && part.compare !== undefined) ||
    (part.type === 'group' && part.aggregates.some(({ call, compute }) => !call && typeof compute === 'function'))
  );
});

export * from './ActorOptimizeQueryOperationTraverse';
export type { ITraversalContext } from './context';

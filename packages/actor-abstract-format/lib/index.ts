export * from './ActorAbstractFormat';

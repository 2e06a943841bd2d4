export * from './ActorAbstractStrategy';
export * from './choose';

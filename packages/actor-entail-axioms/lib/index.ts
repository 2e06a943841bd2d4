export * from './ActorEntailAxioms';

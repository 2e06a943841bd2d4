export * from './ActorRdfResolveQuadPatternTraverse';

export * from './ActorQueryParseSparqlGraphs';

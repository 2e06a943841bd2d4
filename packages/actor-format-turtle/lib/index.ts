export * from './ActorFormatN3';
export * from './ActorFormatTurtle';

export * from './ActorFormatShaclc';

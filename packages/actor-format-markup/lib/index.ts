export * from './ActorFormatMarkup';

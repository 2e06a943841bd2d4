export type {
  IActionExtractLinks,
  IActorExtractLinksArgs,
  IActorExtractLinksOutput,
  MediatorExtractLinks,
} from './ActorExtractLinks';
export { ActorExtractLinks } from './ActorExtractLinks';
export type { IDemand } from './demands';
export { demandsOf } from './demands';

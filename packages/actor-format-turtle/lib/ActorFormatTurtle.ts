import { ActorAbstractFormat } from '@mapless/actor-abstract-format';
import type { IFormat } from '@mapless/model';
import { TURTLE } from './formats';

/** Turtle, TriG, N-Triples and N-Quads. */
export class ActorFormatTurtle extends ActorAbstractFormat {
  public formatFor(): IFormat {
    return TURTLE;
  }
}

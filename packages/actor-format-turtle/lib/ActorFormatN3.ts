import { ActorAbstractFormat } from '@mapless/actor-abstract-format';
import type { IFormat } from '@mapless/model';
import { NOTATION3 } from './formats';

/** Notation3. */
export class ActorFormatN3 extends ActorAbstractFormat {
  public formatFor(): IFormat {
    return NOTATION3;
  }
}

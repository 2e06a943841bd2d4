import { ActorAbstractFormat } from '@mapless/actor-abstract-format';
import type { IFormat } from '@mapless/model';
import { SHACLC } from './format';

/** The SHACL Compact Syntax. */
export class ActorFormatShaclc extends ActorAbstractFormat {
  public formatFor(): IFormat {
    return SHACLC;
  }
}

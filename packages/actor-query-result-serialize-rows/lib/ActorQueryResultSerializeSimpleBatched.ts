import { ActorQueryResultSerializeSimple } from '@comunica/actor-query-result-serialize-simple';
import type { IActorQueryResultSerializeFixedMediaTypesArgs } from '@comunica/bus-query-result-serialize';
import { ActorQueryResultSerializeFixedMediaTypes } from '@comunica/bus-query-result-serialize';
import { entriesOf } from '@mapless/row-text';
import { termToString } from 'rdf-string';
import type { Layout } from './rows';
import { inPlaceOf } from './rows';

const layout: Layout = names => {
  const lines = entriesOf(
    names,
    '\n',
    name => term => `?${name}: ${term.termType === 'Quad' ? termToString(term) : term.value}`,
  );
  return { row: row => `${lines(row)}\n\n` };
};

export class ActorQueryResultSerializeSimpleBatched extends ActorQueryResultSerializeFixedMediaTypes {
  public override readonly testHandleChecked = ActorQueryResultSerializeSimple.prototype.testHandleChecked;
  public readonly runHandle = inPlaceOf(ActorQueryResultSerializeSimple.prototype, layout);

  /**
   * @param args -
   *   \ @defaultNested {{ "simple": 0.9 }} mediaTypePriorities
   *   \ @defaultNested {{ "simple": "https://comunica.linkeddatafragments.org/#results_simple" }} mediaTypeFormats
   */
  public constructor(args: IActorQueryResultSerializeFixedMediaTypesArgs) {
    super(args);
  }
}

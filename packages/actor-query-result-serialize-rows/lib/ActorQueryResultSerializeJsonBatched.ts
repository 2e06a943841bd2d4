import { ActorQueryResultSerializeJson } from '@comunica/actor-query-result-serialize-json';
import type { IActorQueryResultSerializeFixedMediaTypesArgs } from '@comunica/bus-query-result-serialize';
import { ActorQueryResultSerializeFixedMediaTypes } from '@comunica/bus-query-result-serialize';
import { entriesOf } from '@mapless/row-text';
import { termToString } from 'rdf-string';
import type { Layout } from './rows';
import { inPlaceOf } from './rows';

const layout: Layout = names => {
  const members = entriesOf(names, ',', name => {
    const key = JSON.stringify(name);
    return term => `${key}:${JSON.stringify(termToString(term))}`;
  });
  return { head: '[', row: row => `\n{${members(row)}}`, separator: ',', foot: '\n]\n' };
};

export class ActorQueryResultSerializeJsonBatched extends ActorQueryResultSerializeFixedMediaTypes {
  public override readonly testHandleChecked = ActorQueryResultSerializeJson.prototype.testHandleChecked;
  public readonly runHandle = inPlaceOf(ActorQueryResultSerializeJson.prototype, layout);

  /**
   * @param args -
   *   \ @defaultNested {{ "application/json": 1.0 }} mediaTypePriorities
   *   \ @defaultNested {{ "application/json": "https://comunica.linkeddatafragments.org/#results_JSON" }} mediaTypeFormats
   */
  public constructor(args: IActorQueryResultSerializeFixedMediaTypesArgs) {
    super(args);
  }
}

import { ActorQueryResultSerializeSparqlTsv } from '@comunica/actor-query-result-serialize-sparql-tsv';
import type { IActorQueryResultSerializeFixedMediaTypesArgs } from '@comunica/bus-query-result-serialize';
import { ActorQueryResultSerializeFixedMediaTypes } from '@comunica/bus-query-result-serialize';
import { cellsOf } from '@mapless/row-text';
import type * as RDF from '@rdfjs/types';
import type { Layout } from './rows';
import { inPlaceOf } from './rows';

/** Comunica writes a triple term as `<<a b c>>`, which in RDF 1.2 stands for a reifier. */
function cellOf(term: RDF.Term): string {
  return term.termType === 'Quad'
    ? `<<( ${[term.subject, term.predicate, term.object].map(cellOf).join(' ')} )>>`
    : ActorQueryResultSerializeSparqlTsv.bindingToTsvBindings(term);
}

const layout: Layout = names => {
  const cells = cellsOf(names, '\t', cellOf);
  return { head: `${names.map(name => `?${name}`).join('\t')}\n`, row: row => `${cells(row)}\n` };
};

export class ActorQueryResultSerializeSparqlTsvBatched extends ActorQueryResultSerializeFixedMediaTypes {
  public override readonly testHandleChecked = ActorQueryResultSerializeSparqlTsv.prototype.testHandleChecked;
  public readonly runHandle = inPlaceOf(ActorQueryResultSerializeSparqlTsv.prototype, layout);

  /**
   * @param args -
   *   \ @defaultNested {{ "text/tab-separated-values": 0.75 }} mediaTypePriorities
   *   \ @defaultNested {{ "text/tab-separated-values": "http://www.w3.org/ns/formats/SPARQL_Results_TSV" }} mediaTypeFormats
   */
  public constructor(args: IActorQueryResultSerializeFixedMediaTypesArgs) {
    super(args);
  }
}

import type { TestResult } from '@comunica/core';
import type {
  IActionWriteDocument,
  IActorWriteDocumentOutput,
  IActorWriteDocumentTest,
} from '@mapless/bus-write-document';
import { ActorWriteDocument } from '@mapless/bus-write-document';
import { sparqlUpdate, testPatch } from './patches';

const MEDIA_TYPE = 'application/sparql-update';

/** Sends a change as a patch of `DELETE DATA` and `INSERT DATA`. */
export class ActorWriteDocumentSparqlUpdate extends ActorWriteDocument {
  public async test({ change }: IActionWriteDocument): Promise<TestResult<IActorWriteDocumentTest>> {
    return testPatch(change, MEDIA_TYPE, 20);
  }

  public async run({ change, send }: IActionWriteDocument): Promise<IActorWriteDocumentOutput> {
    const headers = { 'content-type': MEDIA_TYPE, ...change.conditions };
    await send({ method: 'PATCH', url: change.url, headers, body: sparqlUpdate(change) });
    return {};
  }
}

import { Bus } from '@comunica/core';
import {
  ActorWriteDocumentCreate,
  ActorWriteDocumentDelete,
  ActorWriteDocumentPost,
} from '@mapless/actor-write-document-ldp';
import {
  ActorWriteDocumentJsonLdEdit,
  ActorWriteDocumentN3Patch,
  ActorWriteDocumentSparqlUpdate,
} from '@mapless/actor-write-document-patch';
import { ActorWriteDocumentPut } from '@mapless/actor-write-document-put';
import type { MediatorWriteDocument } from '@mapless/bus-write-document';

const WRITERS = [
  ActorWriteDocumentN3Patch,
  ActorWriteDocumentSparqlUpdate,
  ActorWriteDocumentJsonLdEdit,
  ActorWriteDocumentPut,
  ActorWriteDocumentCreate,
  ActorWriteDocumentPost,
  ActorWriteDocumentDelete,
];

/** The writers of the default configuration, for one whose traverse actor has no `mediatorWriteDocument`. */
export function defaultWriters(): Pick<MediatorWriteDocument, 'bus'> {
  const bus: MediatorWriteDocument['bus'] = new Bus({ name: 'write-document' });
  // An actor subscribes to its bus when it is made.
  WRITERS.forEach(Writer => new Writer({ name: Writer.name, bus }));
  return { bus };
}

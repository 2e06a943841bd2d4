import type { TestResult } from '@comunica/core';
import type {
  IActionWriteDocument,
  IActorWriteDocumentOutput,
  IActorWriteDocumentTest,
} from '@mapless/bus-write-document';
import { ActorWriteDocument } from '@mapless/bus-write-document';
import { n3Patch, testPatch } from './patches';

const MEDIA_TYPE = 'text/n3';

/** Sends a change as an N3 Patch, which every Solid server takes. */
export class ActorWriteDocumentN3Patch extends ActorWriteDocument {
  public async test({ change }: IActionWriteDocument): Promise<TestResult<IActorWriteDocumentTest>> {
    // The Solid Protocol allows no blank node in an N3 Patch, though some servers take new ones.
    return testPatch(change, MEDIA_TYPE, change.blankNodes === 'none' ? 10 : 30);
  }

  public async run({ change, send }: IActionWriteDocument): Promise<IActorWriteDocumentOutput> {
    const headers = { 'content-type': MEDIA_TYPE, ...change.conditions };
    await send({ method: 'PATCH', url: change.url, headers, body: n3Patch(change) });
    return {};
  }
}

import type { TestResult } from '@comunica/core';
import { failTest, passTest } from '@comunica/core';
import type {
  IActionWriteDocument,
  IActorWriteDocumentOutput,
  IActorWriteDocumentTest,
} from '@mapless/bus-write-document';
import { ActorWriteDocument } from '@mapless/bus-write-document';

/** Deletes a document, or an empty container. */
export class ActorWriteDocumentDelete extends ActorWriteDocument {
  public async test({ change }: IActionWriteDocument): Promise<TestResult<IActorWriteDocumentTest>> {
    return change.kind === 'delete' ? passTest({ rank: 10 }) : failTest('');
  }

  public async run({ change, send }: IActionWriteDocument): Promise<IActorWriteDocumentOutput> {
    await send({ method: 'DELETE', url: change.url, headers: { ...change.conditions } });
    return {};
  }
}

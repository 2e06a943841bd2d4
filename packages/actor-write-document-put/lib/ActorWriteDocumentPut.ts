import type { TestResult } from '@comunica/core';
import { failTest, passTest } from '@comunica/core';
import type {
  IActionWriteDocument,
  IActorWriteDocumentOutput,
  IActorWriteDocumentTest,
} from '@mapless/bus-write-document';
import { ActorWriteDocument } from '@mapless/bus-write-document';
import { messageOf } from '@mapless/model';
import { rewrite } from './rewrite';

/** Replaces a whole document, for a change with blank nodes that no patch can make. */
export class ActorWriteDocumentPut extends ActorWriteDocument {
  public async test({ change }: IActionWriteDocument): Promise<TestResult<IActorWriteDocumentTest>> {
    if (change.kind !== 'edit' || change.blankNodes === 'none') {
      return failTest('');
    }
    try {
      // New blank nodes mostly go in a patch, so for those the document is not read again until this actor's turn.
      if (change.blankNodes === 'existing') {
        rewrite(await change.replacement());
      }
      return passTest({ rank: 100 });
    } catch (error) {
      return failTest(messageOf(error));
    }
  }

  public async run({ change, send }: IActionWriteDocument): Promise<IActorWriteDocumentOutput> {
    const replacement = await change.replacement();
    const headers = { 'content-type': replacement.mediaType, ...replacement.conditions };
    await send({ method: 'PUT', url: change.url, headers, body: rewrite(replacement) });
    return {};
  }
}

import type { TestResult } from '@comunica/core';
import { failTest, passTest } from '@comunica/core';
import type {
  IActionWriteDocument,
  IActorWriteDocumentOutput,
  IActorWriteDocumentTest,
} from '@mapless/bus-write-document';
import { ActorWriteDocument } from '@mapless/bus-write-document';
import { resolveIri } from '@mapless/model';
import { turtleOf } from './turtle';

/** Gives a container a new member in Turtle, whose URL the server chooses. */
export class ActorWriteDocumentPost extends ActorWriteDocument {
  public async test({ change }: IActionWriteDocument): Promise<TestResult<IActorWriteDocumentTest>> {
    return change.kind === 'add member' ? passTest({ rank: 10 }) : failTest('');
  }

  public async run({ change, send }: IActionWriteDocument): Promise<IActorWriteDocumentOutput> {
    const { url } = change;
    const { headers } = await send({
      method: 'POST',
      url,
      headers: { 'content-type': 'text/turtle' },
      body: turtleOf(change),
    });
    return { url: headers.location && resolveIri(headers.location, url) };
  }
}

import type { TestResult } from '@comunica/core';
import { failTest, passTest } from '@comunica/core';
import type {
  IActionWriteDocument,
  IActorWriteDocumentOutput,
  IActorWriteDocumentTest,
} from '@mapless/bus-write-document';
import { ActorWriteDocument } from '@mapless/bus-write-document';
import { turtleOf } from './turtle';

const AS_CONTAINER = { link: '<http://www.w3.org/ns/ldp#BasicContainer>; rel="type"' };

/** Creates a Turtle document or a container with `PUT`. */
export class ActorWriteDocumentCreate extends ActorWriteDocument {
  public async test({ change }: IActionWriteDocument): Promise<TestResult<IActorWriteDocumentTest>> {
    if (change.kind !== 'create' && change.kind !== 'create container') {
      return failTest('');
    }
    // A document with triples is first tried as a patch, which needs fewer rights.
    return passTest({ rank: 100 });
  }

  public async run({ change, send }: IActionWriteDocument): Promise<IActorWriteDocumentOutput> {
    const headers = {
      'content-type': 'text/turtle',
      ...(change.kind === 'create container' && AS_CONTAINER),
      ...change.conditions,
    };
    await send({ method: 'PUT', url: change.url, headers, body: turtleOf(change) });
    return {};
  }
}

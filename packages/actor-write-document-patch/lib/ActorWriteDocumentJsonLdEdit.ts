import type { TestResult } from '@comunica/core';
import { failTest, passTest } from '@comunica/core';
import type {
  IActionWriteDocument,
  IActorWriteDocumentOutput,
  IActorWriteDocumentTest,
} from '@mapless/bus-write-document';
import { ActorWriteDocument } from '@mapless/bus-write-document';
import { formatTerm, messageOf, spellTerm } from '@mapless/model';
import { editJsonLd } from './editJsonLd';
import { isHarmedByPatches } from './patches';

const MEDIA_TYPE = 'application/ld+json';

/** Applies a patch to a JSON-LD document itself and sends the result, where the server would get that patch wrong. */
export class ActorWriteDocumentJsonLdEdit extends ActorWriteDocument {
  public async test({ change }: IActionWriteDocument): Promise<TestResult<IActorWriteDocumentTest>> {
    // The Community Solid Server lowers the language tags of a patch, and then does not find `en-GB` in JSON-LD.
    const deletesCapitals = change.deleted.some(
      ({ object }) =>
        object.termType === 'Literal' &&
        object.language &&
        !spellTerm(object).endsWith(formatTerm(object).split('@').at(-1)!),
    );
    if (change.kind !== 'edit' || change.blankNodes === 'existing' || !(deletesCapitals || isHarmedByPatches(change))) {
      return failTest('');
    }
    try {
      const replacement = await change.replacement();
      if (replacement.mediaType !== MEDIA_TYPE) {
        return failTest('');
      }
      await editJsonLd(change, replacement);
      return passTest({ rank: 5 });
    } catch (error) {
      return failTest(messageOf(error));
    }
  }

  public async run({ change, send }: IActionWriteDocument): Promise<IActorWriteDocumentOutput> {
    const replacement = await change.replacement();
    const headers = { 'content-type': MEDIA_TYPE, ...replacement.conditions };
    await send({ method: 'PUT', url: change.url, headers, body: await editJsonLd(change, replacement) });
    return {};
  }
}

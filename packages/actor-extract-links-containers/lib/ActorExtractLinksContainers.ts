import type { IActorExtractLinksOutput } from '@mapless/bus-extract-links';
import { ActorExtractLinks } from '@mapless/bus-extract-links';
import type { Follow, IDocument } from '@mapless/model';
import { documentUrl } from '@mapless/model';

const CONTAINS = 'http://www.w3.org/ns/ldp#contains';

export class ActorExtractLinksContainers extends ActorExtractLinks {
  public async run(): Promise<IActorExtractLinksOutput> {
    return { extractor: { extract: followMembers } };
  }
}

/** Only a container's own document says what it contains. */
function followMembers({ url, quads }: IDocument, follow: Follow): void {
  for (const triple of quads) {
    const { subject, predicate, object } = triple;
    if (
      predicate.value === CONTAINS &&
      object.termType === 'NamedNode' &&
      (subject.value === url || documentUrl(subject.value) === url)
    ) {
      follow(object.value, triple);
    }
  }
}

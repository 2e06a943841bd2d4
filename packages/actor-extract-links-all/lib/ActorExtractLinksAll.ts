import type { IActorExtractLinksOutput } from '@mapless/bus-extract-links';
import { ActorExtractLinks } from '@mapless/bus-extract-links';
import { tripleByTriple } from '@mapless/hypermedia';
import type { Follow, IDocument } from '@mapless/model';

export class ActorExtractLinksAll extends ActorExtractLinks {
  public async run(): Promise<IActorExtractLinksOutput> {
    return { extractor: { onDemand: true, ...tripleByTriple(followAll, () => true) } };
  }
}

function followAll(document: IDocument, follow: Follow): void {
  for (const triple of document.quads) {
    for (const term of [triple.subject, triple.predicate, triple.object]) {
      if (term.termType === 'NamedNode') {
        follow(term.value, triple);
      }
    }
  }
}

import { followMembers } from '@mapless/hypermedia';
import type { IAnswerer, IDocument, IPatternDemand, Read } from '@mapless/model';
import type { INotes, IPointer, Kind } from './notes';
import { notesOf } from './notes';
import { fitting } from './typeIndexes';

/** Answers the demands about a WebID: from its whole profile, and for backlinks from its pod. */
export class Pods implements IAnswerer {
  public readonly members = followMembers;
  private readonly notes = new Map<number | undefined, INotes>();
  private readonly answered = new Set<string>();

  /** @param narrows Whether a type index can take the place of the storage. */
  public constructor(private readonly narrows: boolean) {}

  public note(document: IDocument): void {
    const notes = notesOf(document);
    if (notes) {
      this.notes.set(document.id, notes);
    }
  }

  public answer({ end, value, classes }: IPatternDemand, read: Read): void {
    const webId = value.value;
    const key = end === 'subject' ? webId : `${webId} ${JSON.stringify(classes)}`;
    if (value.termType !== 'NamedNode' || this.answered.has(key)) {
      return;
    }
    this.answered.add(key);
    this.readAll([{ iri: webId }], read, own => {
      if (linksOf(own, webId, 'storage', 'index', 'preferences', 'issuer').length > 0) {
        const kinds: Kind[] = end === 'subject' ? ['extension'] : ['extension', 'preferences'];
        this.readProfile(
          webId,
          own,
          kinds,
          read,
          profile => end === 'object' && this.enter(webId, profile, classes, read),
        );
      }
    });
  }

  /** Reads on until the links of these kinds bring nothing new. */
  private readProfile(
    webId: string,
    known: INotes[],
    kinds: Kind[],
    read: Read,
    then: (profile: INotes[]) => void,
  ): void {
    this.readAll(linksOf(known, webId, ...kinds), read, more => {
      const all = [...new Set([...known, ...more])];
      return all.length > known.length ? this.readProfile(webId, all, kinds, read, then) : then(all);
    });
  }

  /** Only when every index is in can it be told that none has a fitting registration. */
  private enter(webId: string, profile: INotes[], classes: IPatternDemand['classes'], read: Read): void {
    const walk = ({ iri, from }: IPointer): void => read(iri, { from, members: true });
    const walkStorages = (): void => {
      const storages = linksOf(profile, webId, 'storage');
      // The Community Solid Server leaves the storage out of the profiles that it makes.
      const descriptions = storages.length > 0 ? [] : profile[0].descriptions;
      storages.forEach(walk);
      this.readAll(descriptions, read, found => found.flatMap(notes => notes.storages).forEach(walk));
    };
    const lists = this.narrows ? classes : [];
    if (lists.length === 0) {
      walkStorages();
    }
    this.readAll(linksOf(profile, webId, 'index'), read, indexes => {
      const all = indexes.flatMap(notes => notes.registrations);
      const narrowed = lists.flatMap(list => fitting(all, list) ?? []);
      (narrowed.length > 0 ? narrowed : all).forEach(walk);
      if (narrowed.length === 0 && lists.length > 0) {
        walkStorages();
      }
    });
  }

  private readAll(
    pointers: readonly { iri: string; from?: number }[],
    read: Read,
    then: (notes: INotes[]) => void,
  ): void {
    const ids: (number | undefined)[] = [];
    const finish = (): void => then(ids.flatMap(id => this.notes.get(id) ?? []));
    if (pointers.length === 0) {
      finish();
    }
    for (const { iri, from } of pointers) {
      read(iri, { from, then: id => ids.push(id) === pointers.length && finish() });
    }
  }
}

function linksOf(documents: readonly INotes[], subject: string, ...kinds: Kind[]): IPointer[] {
  return documents.flatMap(({ links }) => links.get(subject) ?? []).filter(({ kind }) => kinds.includes(kind));
}

import { followMembers } from '@mapless/hypermedia';
import type { IAnswerer, IDocument, IPatternDemand, Read, SeedStart } from '@mapless/model';
import { RDF_TYPE } from '@mapless/model';
import type { INotes, IPointer, Kind } from './notes';
import { notesOf } from './notes';
import { fitting } from './typeIndexes';

/** What a pod is searched for. */
interface ISearch {
  classes: IPatternDemand['classes'];
  /** The query starts in what is found, as in a seed. */
  asSeed?: boolean;
}

/** A WebID, and the notes of the document that shows it to be one. */
interface IOwner {
  webId: string;
  own: INotes[];
}

/**
 * Answers the demands about a WebID from its whole profile, and those for its backlinks from its pod. The instances of a
 * class are looked for in the pods of the seeds.
 */
export class Pods implements IAnswerer {
  public readonly members = followMembers;
  private readonly notes = new Map<number | undefined, INotes>();
  private readonly answered = new Set<string>();
  /** Each of these searches is made in the pod of each of these owners, whichever of the two comes first. */
  private readonly classSearches = new Map<string, ISearch>();
  private readonly seedOwners: IOwner[] = [];

  /** @param narrows Whether a type index can take the place of the storage. */
  public constructor(private readonly narrows: boolean) {}

  public note(document: IDocument): void {
    const notes = notesOf(document);
    if (notes) {
      this.notes.set(document.id, notes);
    }
  }

  public seed(document: number, starts: readonly SeedStart[], read: Read): void {
    starts.forEach(({ classes }) => this.searchSeeds({ classes, asSeed: true }, read));
    const own = [this.notes.get(document) ?? []].flat();
    for (const webId of own[0]?.links.keys() ?? []) {
      if (isWebId(webId, own)) {
        this.seedOwners.push({ webId, own });
        this.classSearches.forEach(search => this.search({ webId, own }, search, read));
      }
    }
  }

  public answer({ pattern, end, value, classes }: IPatternDemand, read: Read): void {
    if (value.termType !== 'NamedNode') {
      return;
    }
    if (end === 'object' && pattern.predicate.value === RDF_TYPE) {
      return this.searchSeeds({ classes: [[value.value], ...classes] }, read);
    }
    const webId = value.value;
    const isNamed = pattern.object.termType === 'NamedNode';
    const key = end === 'subject' ? webId : `${webId} ${isNamed} ${JSON.stringify(classes)}`;
    if (this.answered.has(key)) {
      return;
    }
    this.answered.add(key);
    this.readAll([{ iri: webId }], read, own => {
      if (!isWebId(webId, own)) {
        // In `?task a :Task ; :status :Done`, only the class tells where the tasks are.
        void (end === 'object' && isNamed && this.searchSeeds({ classes }, read));
      } else if (end === 'subject') {
        this.readProfile(webId, own, ['extension'], read, () => undefined);
      } else {
        this.search({ webId, own }, { classes }, read);
      }
    });
  }

  /** Without a class, nothing says that the seeds' pods are of use. */
  private searchSeeds(search: ISearch, read: Read): void {
    const key = JSON.stringify(search);
    if (search.classes.length > 0 && !this.classSearches.has(key)) {
      this.classSearches.set(key, search);
      this.seedOwners.forEach(owner => this.search(owner, search, read));
    }
  }

  private search({ webId, own }: IOwner, search: ISearch, read: Read): void {
    this.readProfile(webId, own, ['extension', 'preferences'], read, profile =>
      this.enter(webId, profile, search, read),
    );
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
  private enter(webId: string, profile: INotes[], { classes, asSeed }: ISearch, read: Read): void {
    const walk = ({ iri, from }: IPointer): void => read(iri, { from, members: true, asSeed });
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

function isWebId(iri: string, own: readonly INotes[]): boolean {
  return linksOf(own, iri, 'storage', 'index', 'preferences', 'issuer').length > 0;
}

function linksOf(documents: readonly INotes[], subject: string, ...kinds: Kind[]): IPointer[] {
  return documents.flatMap(({ links }) => links.get(subject) ?? []).filter(({ kind }) => kinds.includes(kind));
}

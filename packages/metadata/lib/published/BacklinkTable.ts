import type { IIndexedSummary } from '../entries';
import { backlinksIn, coarseRecordsOf, codeOf, exactFingerprint, hasOwnSubjects } from '../records';

/** The key of the documents whose objects are not known, so that they may link to any resource. */
export const WILDCARD = '*';

/**
 * Documents that link to one resource with one predicate. `classes` has the codes of all classes that the subjects of
 * those links can have, or is null if that is not known.
 */
export type Group = [predicate: string, classes: string[] | null, documents: string[]];

/** Links to one resource. */
export interface IWantedLinks {
  object: string;
  /** Left out, any will do. */
  predicate?: string;
  /** A link is wanted only if its subject is an instance of one class from each list. */
  classes: readonly (readonly string[])[];
}

/** Which documents link to each resource. It is the content of a published index, or of one of its shards. */
export class BacklinkTable {
  /** @param groups By the exact fingerprint of the resource. */
  public constructor(public readonly groups = new Map<string, Group[]>()) {}

  public add(summary: IIndexedSummary): void {
    const classes = [...new Set([...summary.classes.keys()].map(codeOf))].sort();
    const foreign = [...summary.predicates.keys()].filter(predicate => !hasOwnSubjects(summary, predicate)).map(codeOf);
    for (const { object = WILDCARD, predicate, isFromBlank } of backlinksIn(
      summary.index ?? coarseRecordsOf(summary),
    )) {
      const known = isFromBlank || !foreign.includes(predicate) ? classes : null;
      const groups = this.groups.get(object) ?? this.groups.set(object, []).get(object)!;
      const group = groups.find(([code, others]) => code === predicate && others?.join() === known?.join());
      if (!group) {
        groups.push([predicate, known, [summary.url]]);
      } else if (group[2].at(-1) !== summary.url) {
        group[2].push(summary.url);
      }
    }
  }

  /** The documents that can have such a link. */
  public find({ object, predicate, classes }: IWantedLinks): string[] {
    const code = predicate === undefined ? undefined : codeOf(predicate);
    const lists = classes.map(list => list.map(codeOf));
    return [exactFingerprint(object), WILDCARD]
      .flatMap(key => this.groups.get(key) ?? [])
      .filter(([other]) => code === undefined || other === code)
      .filter(([, known]) => !known || lists.every(list => list.some(each => known.includes(each))))
      .flatMap(([, , documents]) => documents);
  }
}

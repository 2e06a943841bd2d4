// The index of a summary. A record says that the document has a triple with some term at one end, and some predicate.
import type { IDocument, IPatternDemand, ISummary } from '@mapless/model';
import { fingerprintOf, LITERAL_FINGERPRINT } from '@mapless/model';
import { pack } from './fingerprints';
import { KEY_LENGTH, RECORD_LENGTH } from './store';

/** A dump must not take the room of ten thousand documents. */
export const MAX_FINGERPRINTS = 4096;

const ENDS = ['subject', 'object'] as const;
type End = (typeof ENDS)[number];

/** A small letter stands before the fingerprint of a whole IRI, and a capital before that of its document. */
const EXACT = { subject: 's', object: 'o' };
const COARSE = { subject: 'S', object: 'O' };
/** In place of `o`, where all subjects of the predicate are blank nodes, and so have all their triples here. */
const FROM_BLANK = 'b';
/** Stands for every term, where there are too many or they are not known. */
const ANY = '--------';

/** The fingerprint of a whole IRI, with its fragment. */
export function exactFingerprint(iri: string): string {
  return pack([fingerprintOf(iri.replaceAll('#', '%23'))]);
}

/** The four characters that stand for a predicate in a record, and for a class in a published index. */
export function codeOf(iri: string): string {
  return exactFingerprint(iri).slice(0, 4);
}

/** A term's own document is read anyway, so only the terms of other documents get a record. */
export function recordsOf({ url, quads }: Pick<IDocument, 'url' | 'quads'>): string {
  const terms = new Map<string, Record<End, Set<string>>>();
  const isForeign = (iri: string): boolean =>
    !iri.startsWith(url) || (iri.length > url.length && iri[url.length] !== '#');
  const withNamedSubject = new Set<string>();
  for (const triple of quads) {
    if (triple.subject.termType !== 'BlankNode') {
      withNamedSubject.add(triple.predicate.value);
    }
    for (const end of ENDS) {
      const { termType, value } = triple[end];
      if (termType === 'NamedNode' && isForeign(value)) {
        const predicate = triple.predicate.value;
        const own =
          terms.get(predicate) ?? terms.set(predicate, { subject: new Set(), object: new Set() }).get(predicate)!;
        if (own[end].size <= MAX_FINGERPRINTS) {
          own[end].add(value);
        }
      }
    }
  }
  let records = '';
  for (const [predicate, own] of terms) {
    const code = codeOf(predicate);
    for (const end of ENDS) {
      if (own[end].size > MAX_FINGERPRINTS) {
        records += COARSE[end] + ANY + code;
      } else {
        const letter = withNamedSubject.has(predicate) ? EXACT[end] : FROM_BLANK;
        own[end].forEach(iri => (records += letter + exactFingerprint(iri) + code));
      }
    }
  }
  return records;
}

/** The records that can be told from a summary alone, as of format 1 or from another publisher's VoID. */
export function coarseRecordsOf({ url, predicates }: ISummary): string {
  const own = fingerprintOf(url);
  let records = '';
  for (const [predicate, { subjects, objects }] of predicates) {
    const code = codeOf(predicate);
    for (const [end, fingerprints] of [
      ['subject', subjects],
      ['object', objects],
    ] as const) {
      const isWhole = fingerprints.length > 0 && fingerprints.length < MAX_FINGERPRINTS;
      const foreign = fingerprints.filter(each => each !== own && each !== LITERAL_FINGERPRINT);
      (isWhole ? foreign.map(each => pack([each])) : [ANY]).forEach(term => (records += COARSE[end] + term + code));
    }
  }
  return records;
}

export function areRecords(text: unknown): text is string {
  return typeof text === 'string' && text.length % RECORD_LENGTH === 0 && /^[\w-]*$/u.test(text);
}

/** How the records start that can answer a demand. Without a predicate, any will do. */
export function prefixesOf(end: IPatternDemand['end'], iri: string, predicate?: string): string[] {
  const code = predicate === undefined ? '' : codeOf(predicate);
  return [EXACT[end] + exactFingerprint(iri), COARSE[end] + pack([fingerprintOf(iri)]), COARSE[end] + ANY].map(
    start => start + code,
  );
}

/** How the records of the backlinks start that come from blank nodes. */
export function blankPrefixOf(iri: string, predicate?: string): string {
  return FROM_BLANK + exactFingerprint(iri) + (predicate === undefined ? '' : codeOf(predicate));
}

/** What a record says of a link to a resource of another document. */
export interface IBacklinkRecord {
  /** The exact fingerprint of the object. Left out if the record does not have it. */
  object?: string;
  /** The code of the predicate. */
  predicate: string;
  isFromBlank: boolean;
}

export function* backlinksIn(records: string): Generator<IBacklinkRecord> {
  for (let at = 0; at < records.length; at += RECORD_LENGTH) {
    const letter = records[at];
    if (letter === EXACT.object || letter === FROM_BLANK || letter === COARSE.object) {
      yield {
        object: letter === COARSE.object ? undefined : records.slice(at + 1, at + 1 + KEY_LENGTH),
        predicate: records.slice(at + 1 + KEY_LENGTH, at + RECORD_LENGTH),
        isFromBlank: letter === FROM_BLANK,
      };
    }
  }
}

/** Whether each subject of a predicate is a resource or a blank node of the document itself, which thus has its classes. */
export function hasOwnSubjects({ url, predicates }: ISummary, predicate: string): boolean {
  const own = fingerprintOf(url);
  const subjects = predicates.get(predicate)?.subjects ?? [];
  return subjects.length > 0 && subjects.every(subject => subject === own);
}

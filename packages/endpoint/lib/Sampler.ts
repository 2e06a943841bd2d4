import { detached, RDF_TYPE } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { jsonOf } from './jsonOf';
import type { ISample, JsonTerm } from './wire';

const MAX_TRIPLES_PER_DOCUMENT = 100;
/** In characters of JSON, for all the triples of a run. */
const MAX_TRIPLES_LENGTH = 2 ** 22;
const MAX_VALUE_LENGTH = 300;
/** These two count the terms of one role. */
const MAX_TERMS_PER_DOCUMENT = 200;
const MAX_TERMS = 2000;
/** How far into a document terms are looked for. */
const MAX_SEARCHED = 10_000;

type Role = keyof ISample['terms'];

/** Takes a bounded sample of each document of one run. */
export class Sampler {
  private readonly seen: Record<Role, Set<string>> = { property: new Set(), class: new Set(), resource: new Set() };
  private room = MAX_TRIPLES_LENGTH;

  public sampleOf(quads: readonly RDF.Quad[], matched: readonly RDF.Quad[]): ISample {
    return { matches: matched.length, matched: this.triplesOf(matched), terms: this.termsOf(quads) };
  }

  private triplesOf(quads: readonly RDF.Quad[]): ISample['matched'] {
    const triples: ISample['matched'] = [];
    for (const { subject, predicate, object } of this.room > 0 ? quads.slice(0, MAX_TRIPLES_PER_DOCUMENT) : []) {
      // Triple terms can nest without bound, so only flat ones are shown.
      if (isNested(subject) || isNested(object)) {
        continue;
      }
      const triple = [subject, predicate, object].map(term => cut(jsonOf(term)!)) as ISample['matched'][0];
      this.room -= JSON.stringify(triple).length;
      if (this.room < 0) {
        break;
      }
      triples.push(triple);
    }
    return triples;
  }

  private termsOf(quads: readonly RDF.Quad[]): ISample['terms'] {
    const terms: ISample['terms'] = {};
    const note = (role: Role, { termType, value }: RDF.Term): void => {
      const seen = this.seen[role];
      const hasRoom = seen.size < MAX_TERMS && (terms[role]?.length ?? 0) < MAX_TERMS_PER_DOCUMENT;
      if (hasRoom && termType === 'NamedNode' && value.length <= MAX_VALUE_LENGTH && !seen.has(value)) {
        seen.add(detached(value));
        (terms[role] ??= []).push(value);
      }
    };
    for (const { subject, predicate, object } of quads.slice(0, MAX_SEARCHED)) {
      note('resource', subject);
      note('property', predicate);
      note(predicate.value === RDF_TYPE ? 'class' : 'resource', object);
    }
    return terms;
  }
}

function isNested(term: RDF.Term): boolean {
  return term.termType === 'Quad' && [term.subject, term.object].some(({ termType }) => termType === 'Quad');
}

function cut(term: JsonTerm): JsonTerm {
  if (term.type === 'triple') {
    const { subject, predicate, object } = term.value;
    return { type: 'triple', value: { subject: cut(subject), predicate: cut(predicate), object: cut(object) } };
  }
  return term.value.length > MAX_VALUE_LENGTH ? { ...term, value: `${term.value.slice(0, MAX_VALUE_LENGTH)}…` } : term;
}

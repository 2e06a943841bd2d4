import type { IAnswerer, IPatternDemand, IReading } from '@mapless/model';
import { detached } from '@mapless/model';

/** Follows a value's triples with these predicates, in any document, once it is in demand at one of these ends. */
export function objectsAnswerer(predicates: ReadonlySet<string>, ends: IPatternDemand['end'][]): IAnswerer {
  const demanded = new Set<string>();
  const waiting = new Map<string, [string, IReading][]>();
  return {
    note({ id, quads }, read) {
      for (const { subject, predicate, object } of quads) {
        if (predicates.has(predicate.value) && subject.termType === 'NamedNode' && object.termType === 'NamedNode') {
          const link: [string, IReading] = [detached(object.value), { from: id, members: true }];
          if (demanded.has(subject.value)) {
            read(...link);
          } else if (!waiting.get(subject.value)?.push(link)) {
            waiting.set(detached(subject.value), [link]);
          }
        }
      }
    },
    answer({ end, value }, read) {
      if (ends.includes(end) && value.termType === 'NamedNode') {
        demanded.add(value.value);
        waiting.get(value.value)?.forEach(link => read(...link));
        waiting.delete(value.value);
      }
    },
  };
}

// The rule of what may be written: no change that a missed match could take back or alter.
import type { IPattern } from '@mapless/model';
import { formatPattern, matches } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { templatesOf } from '../operations';
import type { IGap } from './gaps';
import { gapsOf } from './gaps';
import { patternsIn } from './positions';
import type { IStep, IWalk } from './steps';

const NAMED_PATTERNS = 3;

export interface IVerdict {
  /** Why nothing may be written, as a clause that can follow "since". */
  refusal?: string;
  /** For an update that goes on: what it may leave undone. */
  notices: string[];
}

/** @param force Only an abort then holds the update back. */
export function judge(steps: readonly IStep[], hasChanges: boolean, force: boolean): IVerdict {
  const notices = new Set<string>();
  for (const [at, { walks }] of steps.entries()) {
    for (const walk of walks) {
      for (const gap of gapsOf(walk)) {
        if (gap.isFailure) {
          if (!force || walk.report.ended === 'aborted') {
            return { refusal: gap.cause, notices: [] };
          }
          continue;
        }
        const danger =
          hasChanges && !force && (inWhere(gap, walk) ?? inTemplates(steps, at) ?? inLaterWhere(steps, at));
        if (danger) {
          return { refusal: `${gap.cause}, and ${danger}`, notices: [] };
        }
        notices.add(`Rows may be missing, and so may changes, since ${gap.cause}${listOf(gap.patterns)}.`);
      }
    }
  }
  return { notices: [...notices] };
}

/** A further match could remove or alter a solution. */
function inWhere({ patterns }: IGap, { where }: IWalk): string | undefined {
  const positions = patternsIn(where);
  const known = new Set(positions.map(({ text }) => text));
  // An open pattern that the engine has rewritten could be any.
  const open = patterns?.every(text => known.has(text)) ? new Set(patterns) : known;
  const risky = positions.find(({ text, under }) => under && open.has(text));
  return risky && `one more match of { ${risky.text} }, under ${risky.under}, could take back or alter a change`;
}

/** A further solution could insert a triple that is now to go, or delete one that an earlier operation has inserted. */
function inTemplates(steps: readonly IStep[], at: number): string | undefined {
  const { operation } = steps[at];
  const earlier = steps.slice(0, at);
  const reinserted = new Set(steps[at].inserted.map(formatPattern));
  const gone = [...earlier, steps[at]]
    .flatMap(({ deleted }) => deleted)
    .filter(quad => !reinserted.has(formatPattern(quad)));
  const fitting = (quads: RDF.Quad[], template: readonly IPattern[] = []): RDF.Quad | undefined =>
    quads.find(quad => template.some(pattern => matches(pattern, quad)));
  const triple =
    fitting(gone, operation.insert) ??
    fitting(
      earlier.flatMap(({ inserted }) => inserted),
      operation.delete,
    );
  return triple && `one more solution could take back the change of { ${formatPattern(triple)} }`;
}

/** A later operation reads triples that a further solution could have changed. */
function inLaterWhere(steps: readonly IStep[], at: number): string | undefined {
  const changed = templatesOf(steps[at].operation);
  const read = steps.slice(at + 1).flatMap(({ operation: { where } }) => (where ? patternsIn(where) : []));
  const risky = read.find(({ pattern }) => changed.some(template => mayOverlap(template, pattern)));
  return risky && `a later operation reads { ${risky.text} }, which one more solution could have changed`;
}

function mayOverlap(one: IPattern, other: IPattern): boolean {
  return (['subject', 'predicate', 'object'] as const).every(
    place => [one, other].some(pattern => !isConstant(pattern[place])) || one[place].equals(other[place]),
  );
}

function isConstant({ termType }: RDF.Term): boolean {
  return termType === 'NamedNode' || termType === 'Literal';
}

function listOf(patterns: readonly string[] = []): string {
  const named = patterns.slice(0, NAMED_PATTERNS).map(pattern => `{ ${pattern} }`);
  const more = patterns.length - named.length;
  return patterns.length === 0 ? '' : ` of ${named.join(', ')}${more > 0 ? ` and ${more} more` : ''}`;
}

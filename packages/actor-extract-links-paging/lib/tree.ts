import type { IDemand } from '@mapless/bus-extract-links';
import type { Statements } from '@mapless/hypermedia/lib/internal';
import { keyOf } from '@mapless/hypermedia/lib/internal';
import type { Constraint } from '@mapless/model';
import { RDF_TYPE } from '@mapless/model/lib/internal';
import type * as RDF from '@rdfjs/types';
import type { Condition } from './contradicts';
import { contradicts } from './contradicts';
import { TREE } from './vocabulary';

/** What a relation says of the members behind it: their value for a predicate meets a condition. */
type Claim = Condition & { path: string };

const RELATIONS = new Map<string, Condition['type']>([
  [`${TREE}LessThanRelation`, '<'],
  [`${TREE}LessThanOrEqualToRelation`, '<='],
  [`${TREE}EqualToRelation`, '='],
  [`${TREE}GreaterThanOrEqualToRelation`, '>='],
  [`${TREE}GreaterThanRelation`, '>'],
  [`${TREE}PrefixRelation`, 'strstarts'],
]);

/** Those of a page's `tree:node` triples behind which a member may meet one of the lists of demands. */
export function usefulNodes(
  links: readonly RDF.Quad[],
  quads: readonly RDF.Quad[],
  statements: Statements,
  demands: readonly (readonly IDemand[])[],
): RDF.Quad[] {
  const sources = new Map<string, string[]>();
  for (const { subject, predicate, object } of quads) {
    if (predicate.value === `${TREE}relation`) {
      sources.set(keyOf(object), [...(sources.get(keyOf(object)) ?? []), keyOf(subject)]);
    }
  }
  // The relations from one node to another hold together, as the two ends of a range do.
  const edgeOf = ({ subject, object }: RDF.Quad): string =>
    `${sources.get(keyOf(subject)) ?? keyOf(subject)} ${object.value}`;
  const isSingle = singleValued(quads);
  const claims = new Map<string, Claim[]>();
  for (const link of links) {
    const own = claimsOf(link.subject, statements).filter(({ path }) => isSingle(path));
    claims.set(edgeOf(link), [...(claims.get(edgeOf(link)) ?? []), ...own]);
  }
  return links.filter(link => demands.some(list => !rulesOut(claims.get(edgeOf(link))!, list)));
}

function claimsOf(relation: RDF.Term, statements: Statements): Claim[] {
  const paths = statements.objects(relation, `${TREE}path`);
  const values = statements.objects(relation, `${TREE}value`);
  if (paths.length !== 1 || values.length !== 1 || paths[0].termType !== 'NamedNode') {
    return [];
  }
  return statements
    .objects(relation, RDF_TYPE)
    .flatMap(type => RELATIONS.get(type.value) ?? [])
    .map(type => ({ type, path: paths[0].value, value: values[0] }));
}

/** A relation need hold for only one of a member's values, so it says nothing where the page shows several. */
function singleValued(quads: readonly RDF.Quad[]): (path: string) => boolean {
  const verdicts = new Map<string, boolean>();
  return path => {
    if (!verdicts.has(path)) {
      const subjects = quads.filter(quad => quad.predicate.value === path).map(quad => keyOf(quad.subject));
      verdicts.set(path, new Set(subjects).size === subjects.length);
    }
    return verdicts.get(path)!;
  };
}

function rulesOut(claims: readonly Claim[], demands: readonly IDemand[]): boolean {
  return demands.some(({ predicate, object, constraints }) => {
    // A query that asks for two values expects members to have several.
    if (demands.some(other => other.predicate.equals(predicate) && !other.object.equals(object))) {
      return false;
    }
    const relevant = claims.filter(({ path }) => predicate.termType === 'NamedNode' && path === predicate.value);
    const denies = (condition: Condition): boolean => relevant.some(claim => contradicts(claim, condition));
    const fails = (constraint: Constraint): boolean => {
      if ('parts' in constraint) {
        return constraint.type === 'and' ? constraint.parts.some(fails) : constraint.parts.every(fails);
      }
      return constraint.variable === object.value && denies(constraint);
    };
    return object.termType === 'Variable' ? constraints.some(fails) : denies({ type: '=', value: object });
  });
}

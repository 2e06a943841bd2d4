import type { Condition, IDemand } from '@mapless/bus-extract-links';
import { contradicts } from '@mapless/bus-extract-links';
import { Statements } from '@mapless/hypermedia';
import type { Constraint } from '@mapless/model';
import { RDF_TYPE } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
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

type Demands = readonly (readonly IDemand[])[];

/**
 * Skips the nodes behind which no member can meet one of the lists of demands. A relation need hold for only one of a
 * member's values, so once any page shows several on a path, what was skipped by that path is followed after all.
 */
export class Pruner {
  private demands?: Demands;
  private readonly manyValued = new Set<string>();
  private readonly skipped: { link: RDF.Quad; claims: Claim[] }[] = [];

  public constructor(private readonly demandsOf: () => Demands) {}

  /** @param links The page's `tree:node` triples. */
  public usefulNodes(links: readonly RDF.Quad[], quads: readonly RDF.Quad[], statements: Statements): RDF.Quad[] {
    const { manyValued } = this;
    const { size } = manyValued;
    const seen = new Set<string>();
    for (const { subject, predicate } of quads) {
      const key = `${Statements.keyOf(subject)} ${predicate.value}`;
      if (seen.has(key)) {
        manyValued.add(predicate.value);
      }
      seen.add(key);
    }
    const open = [...(manyValued.size > size ? this.skipped.splice(0) : []), ...claimsBy(links, quads, statements)];
    return open.flatMap(edge => {
      const claims = edge.claims.filter(({ path }) => !manyValued.has(path));
      const isUseful = (this.demands ??= this.demandsOf()).some(list => !rulesOut(claims, list));
      return isUseful ? [edge.link] : (this.skipped.push(edge), []);
    });
  }
}

function claimsBy(
  links: readonly RDF.Quad[],
  quads: readonly RDF.Quad[],
  statements: Statements,
): { link: RDF.Quad; claims: Claim[] }[] {
  const sources = new Map<string, string[]>();
  for (const { subject, predicate, object } of quads) {
    if (predicate.value === `${TREE}relation`) {
      sources.set(Statements.keyOf(object), [
        ...(sources.get(Statements.keyOf(object)) ?? []),
        Statements.keyOf(subject),
      ]);
    }
  }
  // The relations from one node to another hold together, as the two ends of a range do.
  const edgeOf = ({ subject, object }: RDF.Quad): string =>
    `${sources.get(Statements.keyOf(subject)) ?? Statements.keyOf(subject)} ${object.value}`;
  const claims = new Map<string, Claim[]>();
  for (const link of links) {
    const own = claimsOf(link.subject, statements);
    claims.set(edgeOf(link), [...(claims.get(edgeOf(link)) ?? []), ...own]);
  }
  return links.map(link => ({ link, claims: claims.get(edgeOf(link))! }));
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

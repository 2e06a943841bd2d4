import type { Block, IBind } from '../query/atoms';
import type { Relation, Relations } from './Relations';

/** The values that a flow has for one variable. */
export interface ICandidates {
  /** The relation also has the variables that the values came through. */
  readonly relation: Relation;
  /** The values are all that a solution can have, provided that each document holds the triples about its own subjects. */
  readonly isWhole: boolean;
  /** The branches of a `UNION` whose values are missing here. Other flows have to supply those. */
  readonly skipped?: readonly Block[];
  /** A solution may leave the variable unbound, and then fits any value of a pattern. */
  readonly isOptional?: boolean;
  /** The `BIND`s that leave the variable unbound if they fail. */
  readonly binds?: readonly IBind[];
  /** The values are literals of the query, which lead nowhere. */
  readonly isLiteral?: boolean;
}

/** The candidates of each variable that a flow has come to. */
export type CandidatesByName = ReadonlyMap<string, ICandidates>;

export function skippedBy(sources: readonly ICandidates[]): Block[] {
  return [...new Set(sources.flatMap(source => source.skipped ?? []))];
}

/** The values that any of the sources gives. */
export function unionOf(sources: readonly ICandidates[], relations: Relations): ICandidates {
  return {
    relation: relations.union(sources.map(source => source.relation)),
    isWhole: sources.every(source => source.isWhole),
    skipped: skippedBy(sources),
    isOptional: sources.some(source => source.isOptional),
    binds: [...new Set(sources.flatMap(source => source.binds ?? []))],
    isLiteral: sources.every(source => source.isLiteral),
  };
}

/** Whether a variable has its values from one of these `BIND`s. */
export function comesFrom(values: ICandidates | undefined, binds: readonly IBind[] = []): boolean {
  return binds.some(bind => values?.binds?.includes(bind));
}

export function groupedByName<T extends { name: string }>(items: readonly T[]): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  items.forEach(item => groups.get(item.name)?.push(item) ?? groups.set(item.name, [item]));
  return groups;
}

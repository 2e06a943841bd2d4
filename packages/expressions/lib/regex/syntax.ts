import type { Characters } from './characters';

/** A regular expression as a tree. Its flags have been applied, but for the case of a back-reference. */
export type Node =
  | { type: 'set'; characters: Characters }
  | { type: 'sequence' | 'choice'; parts: Node[] }
  | { type: 'group'; number: number; body: Node }
  | { type: 'repeat'; body: Node; least: number; most: number; lazy: boolean }
  | { type: 'anchor'; at: Anchor }
  | { type: 'reference'; number: number; anyCase: boolean }
  | { type: 'look'; behind: boolean; negated: boolean; body: Node };

export type Anchor = 'start' | 'end' | 'lineStart' | 'lineEnd' | 'boundary' | 'noBoundary';

/** Its message goes on from "The regular expression …". */
export class PatternError extends Error {}

export interface IMatch {
  start: number;
  /** The whole match, and then the text of each group. */
  groups: readonly (string | undefined | null)[];
}

export interface IMatcher {
  test(text: string): boolean;
  /** From left to right, without overlap. It is asked only of patterns that cannot match the empty string. */
  matches(text: string): Iterable<IMatch>;
}

/** A node and all below it. */
export function nodesOf(node: Node): Node[] {
  return [node, ...('parts' in node ? node.parts.flatMap(nodesOf) : 'body' in node ? nodesOf(node.body) : [])];
}

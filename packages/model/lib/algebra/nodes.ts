// The operations of a query as a tree. A chain of BINDs nests deeper than calls can, so nothing here is recursive.
import type * as RDF from '@rdfjs/types';
import type { Operation } from '../operations';
import type { Path } from '../patterns';

export type Leaf = Extract<Operation, { type: 'pattern' | 'path' | 'service' | 'values' }>;

/** An expression or an aggregate, with the patterns of its `EXISTS`. */
interface IWithExists {
  exists: readonly { pattern: AlgebraNode }[];
}

/** What an `Operation` has in common with the plans that the optimizer makes of it. */
export type AlgebraNode =
  | Leaf
  | { type: 'join' | 'union'; inputs: readonly AlgebraNode[] }
  | { type: 'optional'; input: AlgebraNode; right: AlgebraNode; condition?: IWithExists }
  | { type: 'minus'; input: AlgebraNode; right: AlgebraNode }
  | { type: 'graph'; input: AlgebraNode; name: RDF.Term }
  | { type: 'filter'; input: AlgebraNode; condition: IWithExists }
  | { type: 'extend'; input: AlgebraNode; variable: string; expression: IWithExists }
  | { type: 'group'; input: AlgebraNode; keys: string[]; aggregates: readonly (IWithExists & { variable: string })[] }
  | { type: 'order'; input: AlgebraNode; keys: readonly { expression: IWithExists }[]; variables?: string[] }
  | { type: 'project'; input: AlgebraNode; variables: string[] }
  | { type: 'distinct' | 'slice'; input: AlgebraNode };

/** The operations whose solutions go into a node: its inputs, and the right side of an `OPTIONAL` or a `MINUS`. */
export function inputsOf<Node extends AlgebraNode>(node: Node): readonly Node[] {
  const own: AlgebraNode = node;
  const inputs =
    'inputs' in own ? own.inputs : 'right' in own ? [own.input, own.right] : 'input' in own ? [own.input] : [];
  return inputs as Node[];
}

/** The operations right below a node: its inputs, and then the patterns of each `EXISTS` in its expressions. */
export function childrenOf<Node extends AlgebraNode>(node: Node): readonly Node[] {
  const patterns = expressionsOf(node).flatMap(({ exists }) => exists.map(({ pattern }) => pattern as Node));
  return patterns.length > 0 ? [...inputsOf(node), ...patterns] : inputsOf(node);
}

function expressionsOf(node: AlgebraNode): readonly IWithExists[] {
  switch (node.type) {
    case 'optional':
    case 'filter':
      return node.condition ? [node.condition] : [];
    case 'extend':
      return [node.expression];
    case 'group':
      return node.aggregates;
    case 'order':
      return node.keys.map(key => key.expression);
    default:
      return [];
  }
}

/**
 * A node and all that are below it, in the order of the query.
 * @param next The children to go on with.
 */
export function nodesOf<Node>(root: Node, next: (node: Node) => readonly Node[]): Node[] {
  const nodes: Node[] = [];
  for (const open = [root]; open.length > 0;) {
    const node = open.pop()!;
    nodes.push(node);
    next(node)
      .toReversed()
      .forEach(child => open.push(child));
  }
  return nodes;
}

/** The single steps of a property path, in the order in which they are written. */
export function stepsOf(root: Path): Extract<Path, { type: 'link' | 'except' }>[] {
  return nodesOf(root, path => ('paths' in path ? path.paths : 'path' in path ? [path.path] : [])).filter(
    path => path.type === 'link' || path.type === 'except',
  );
}

/**
 * Makes a function that works something out once for each node, from the leaves up. When `work` asks that function
 * about a child, the answer is known already.
 */
export function bottomUp<Node extends AlgebraNode, Result>(work: (node: Node) => Result): (node: Node) => Result {
  const known = new WeakMap<Node, Result>();
  const unknownChildren = (node: Node): Node[] => childrenOf(node).filter(child => !known.has(child));
  return root => {
    if (!known.has(root)) {
      nodesOf(root, unknownChildren)
        .reverse()
        .forEach(node => known.set(node, work(node)));
    }
    return known.get(root)!;
  };
}

/** Makes a function that tells whether a node, or any below it, passes a test. */
export function anywhere<Node extends AlgebraNode>(test: (node: Node) => boolean): (node: Node) => boolean {
  const holds: (node: Node) => boolean = bottomUp(node => test(node) || childrenOf(node).some(holds));
  return holds;
}

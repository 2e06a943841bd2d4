import type { IOperand, IPlan, IPlanStep } from '@mapless/model';
import { isHttpIri, RDF_TYPE } from '@mapless/model';
import type * as RDF from '@rdfjs/types';

/** The kinds of first step, from the best to the worst. */
const STARTS = [
  'given solutions: they bind variables without a look-up',
  'seed pattern, no vocabulary seed: its IRI names an instance',
  'seed pattern: no pattern here names an instance, and this one names a class',
  'seed pattern: no pattern here has an HTTP IRI but its predicate',
  'no pattern here has an HTTP IRI to start from',
];
const FILTERING = 'filtering pattern: all its variables are bound, so it can only remove solutions';
const DEPENDENT = 'dependency respect: it shares a variable with an earlier step';

/** How many equally good beginnings are kept. Only a query with many interlocking patterns has more. */
const MAX_TIES = 500;

/** With more operands than this in one connected part, one order is built without comparing it to others. */
const MAX_COMPARED = 30;

interface IBeginning {
  steps: IPlanStep[];
  bound: Set<string>;
  open: number[];
}

/**
 * The plan by the four rules of Hartig 2011, section 4.2. Ties go to the order of the query. The paper assumes a
 * connected pattern; here, each connected part is planned by itself, and the parts with the best seeds go first.
 * @param vocabularyQuery Turns off the No Vocab Seed Rule.
 */
export function zeroKnowledgePlan(operands: readonly IOperand[], vocabularyQuery = false): IPlan {
  const starts = operands.map(operand => kindOfStart(operand, vocabularyQuery));
  const holders = holdersOf(operands);
  const parts = connectedParts(operands, holders).map(part => {
    const best = part.reduce((least, operand) => Math.min(least, starts[operand]), Infinity);
    const rule = vocabularyQuery && best === 1 ? 'seed pattern: it has an HTTP IRI' : STARTS[best];
    const empty: IBeginning = { steps: [], bound: new Set(), open: part };
    const seeds = part.filter(operand => starts[operand] === best);
    const steps =
      part.length > MAX_COMPARED
        ? greedy(operands, holders, { operand: seeds[0], rule })
        : completed(
            operands,
            seeds.map(seed => extended(operands, empty, seed, rule)),
          );
    return { best, steps };
  });
  return { steps: parts.sort((left, right) => left.best - right.best).flatMap(part => part.steps) };
}

/** The Seed TP Rule and the No Vocab Seed Rule, as a position in `STARTS`. */
function kindOfStart({ pattern }: IOperand, vocabularyQuery: boolean): number {
  if (!pattern) {
    return 0;
  }
  const { subject, predicate, object } = pattern;
  const isUri = (term: RDF.Term): boolean => term.termType === 'NamedNode' && isHttpIri(term.value);
  if (isUri(subject) || (isUri(object) && (vocabularyQuery || predicate.value !== RDF_TYPE))) {
    return 1;
  }
  // A class may at least list its instances, so it beats a pattern whose only IRI is its predicate.
  return isUri(object) ? 2 : isUri(predicate) ? 3 : 4;
}

/**
 * The Dependency Respect Rule and the Filtering TP Rule. Plans grow step by step, and whenever some of them can go
 * on with a filtering pattern, the others are dropped. What is left has its first filtering pattern as early as any
 * plan can, then its second, and so on.
 */
function completed(operands: readonly IOperand[], beginnings: IBeginning[]): IPlanStep[] {
  while (beginnings[0].open.length > 0) {
    const filtering = beginnings.flatMap(beginning => {
      const next = beginning.open.find(operand => operands[operand].variables.every(name => beginning.bound.has(name)));
      return next === undefined ? [] : [extended(operands, beginning, next, FILTERING)];
    });
    const longer =
      filtering.length > 0
        ? filtering
        : beginnings.flatMap(beginning =>
            worthTrying(operands, beginning).map(next => extended(operands, beginning, next, DEPENDENT)),
          );
    const distinct = new Map<string, IBeginning>();
    for (const beginning of longer) {
      const key = beginning.open.join();
      distinct.set(key, distinct.get(key) ?? beginning);
    }
    beginnings = [...distinct.values()].slice(0, MAX_TIES);
  }
  return beginnings[0].steps;
}

/** The connected operands that bind a variable for another one. Any other can bring no filtering pattern nearer. */
function worthTrying(operands: readonly IOperand[], { bound, open }: IBeginning): number[] {
  const connected = open.filter(operand => operands[operand].variables.some(name => bound.has(name)));
  const useful = connected.filter(operand =>
    operands[operand].variables.some(
      name => !bound.has(name) && open.some(other => other !== operand && operands[other].variables.includes(name)),
    ),
  );
  return useful.length > 0 ? useful : connected.slice(0, 1);
}

function extended(operands: readonly IOperand[], from: IBeginning, operand: number, rule: string): IBeginning {
  return {
    steps: [...from.steps, { operand, rule }],
    bound: new Set([...from.bound, ...operands[operand].variables]),
    open: from.open.filter(other => other !== operand),
  };
}

/** The same two rules in linear time: a filtering pattern as soon as there is one, and else the first that is connected. */
function greedy(operands: readonly IOperand[], holders: Holders, first: IPlanStep): IPlanStep[] {
  const steps = new Map<number, IPlanStep>();
  const bound = new Set<string>();
  /** For each operand that shares a variable with a step, how many of its variables are not bound yet. */
  const unbound = new Map([[first.operand, new Set(operands[first.operand].variables).size]]);
  for (const operand of unbound.keys()) {
    if (!steps.has(operand)) {
      steps.set(operand, steps.size === 0 ? first : { operand, rule: DEPENDENT });
    }
    for (const name of operands[operand].variables) {
      for (const other of bound.has(name) ? [] : holders.get(name)!) {
        unbound.set(other, (unbound.get(other) ?? new Set(operands[other].variables).size) - 1);
        if (unbound.get(other) === 0 && !steps.has(other)) {
          steps.set(other, { operand: other, rule: FILTERING });
        }
      }
      bound.add(name);
    }
  }
  return [...steps.values()];
}

/** The operands that have each variable. */
type Holders = ReadonlyMap<string, ReadonlySet<number>>;

function holdersOf(operands: readonly IOperand[]): Holders {
  const holders = new Map<string, Set<number>>();
  for (const [operand, { variables }] of operands.entries()) {
    variables.forEach(name => holders.set(name, (holders.get(name) ?? new Set<number>()).add(operand)));
  }
  return holders;
}

function connectedParts(operands: readonly IOperand[], holders: Holders): number[][] {
  const parts: number[][] = [];
  const left = new Set(operands.keys());
  for (const first of left) {
    const part = [first];
    const names = new Set(operands[first].variables);
    left.delete(first);
    for (const name of names) {
      for (const other of [...holders.get(name)!].filter(operand => left.delete(operand))) {
        part.push(other);
        operands[other].variables.forEach(each => names.add(each));
      }
    }
    parts.push(part.sort((a, b) => a - b));
  }
  return parts;
}

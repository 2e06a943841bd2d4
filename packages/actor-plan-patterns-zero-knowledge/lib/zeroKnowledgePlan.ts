import type { IOperand, IPlan, IPlanStep } from '@mapless/model';
import { isHttpIri, RDF_TYPE } from '@mapless/model/lib/internal';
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

/** How many equally good beginnings are kept. Only a query with dozens of interlocking patterns has more. */
const MAX_TIES = 500;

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
  const parts = connectedParts(operands).map(part => {
    const best = Math.min(...part.map(operand => starts[operand]));
    const rule = vocabularyQuery && best === 1 ? 'seed pattern: it has an HTTP IRI' : STARTS[best];
    const empty: IBeginning = { steps: [], bound: new Set(), open: part };
    const seeds = part.filter(operand => starts[operand] === best);
    return {
      best,
      steps: completed(
        operands,
        seeds.map(seed => extended(operands, empty, seed, rule)),
      ),
    };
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

function connectedParts(operands: readonly IOperand[]): number[][] {
  const parts: number[][] = [];
  const left = new Set(operands.keys());
  for (const first of left) {
    const part = [first];
    left.delete(first);
    for (const member of part) {
      for (const other of left) {
        if (operands[other].variables.some(name => operands[member].variables.includes(name))) {
          part.push(other);
          left.delete(other);
        }
      }
    }
    parts.push(part.sort((a, b) => a - b));
  }
  return parts;
}

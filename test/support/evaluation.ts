// Operations, and a run over documents that a test adds by hand.
import { BlankNodes, variablesIn } from '@mapless/expressions/internal';
import type { IExpression, IPattern, IQuery, Operation } from '@mapless/model';
import { XSD } from '@mapless/model';
import type { Expression } from '@mapless/model/internal';
import { childrenOf, nodesOf, possibleVariables } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'rdf-data-factory';
import type { IJoiner } from '@mapless/evaluation';
import { symmetricHashJoin } from '@mapless/evaluation';
import type { ICompiledQuery } from '@mapless/evaluation/internal';
import { compileQuery, Dataset, Dictionary } from '@mapless/evaluation/internal';

const DF = new DataFactory();

/** `?x` is a variable, `1` an integer, `"a"` a string, and any other word an IRI. */
export function term(word: string): RDF.Term {
  if (/^\d+$/u.test(word)) {
    return DF.literal(word, DF.namedNode(`${XSD}integer`));
  }
  return word[0] === '?'
    ? DF.variable(word.slice(1))
    : word[0] === '"'
      ? DF.literal(word.slice(1, -1))
      : DF.namedNode(word);
}

/** Triples of three words each, separated by commas. */
export function triples(text: string): RDF.Quad[] {
  return text.split(', ').map(line => DF.quad(...(line.split(' ').map(term) as Parameters<typeof DF.quad>)));
}

export function patterns(text: string): Operation {
  return { type: 'join', inputs: triples(text).map(pattern => ({ type: 'pattern', pattern })) };
}

/** A call of a function on some words. */
export function expression<T>(name: string, ...words: string[]): IExpression<T> {
  const args = words.map((word): Expression =>
    word[0] === '?' ? { type: 'variable', name: word.slice(1) } : { type: 'constant', term: term(word) },
  );
  const tree: Expression = { type: 'call', name, args };
  return { tree, variables: variablesIn(tree), exists: [], evaluate: unused };
}

export function queryOf(operation: Operation): IQuery {
  const all = nodesOf(operation, childrenOf).flatMap((node): IPattern[] =>
    node.type === 'pattern' ? [node.pattern] : [],
  );
  return { operation, variables: [...possibleVariables(operation)], patterns: all, pathPatterns: [], iris: [] };
}

function unused(): never {
  throw new Error('These tests wait for nothing.');
}

const JOINER: IJoiner = {
  defaultPlan: 'written',
  appliesConditions: true,
  join: task => symmetricHashJoin(task.inputs, task.blank, { ...task, plan: task.plan() }),
};

export class Evaluation {
  public readonly dictionary = new Dictionary(DF);
  public readonly dataset = new Dataset(this.dictionary, undefined, false, () => undefined);
  public readonly compiled: ICompiledQuery;
  private documents = 0;

  public constructor(operation: Operation, { optimize = true, maxPlanningMs = Infinity } = {}) {
    this.compiled = compileQuery(queryOf(operation), {
      ...{ dictionary: this.dictionary, dataset: this.dataset, optimize, maxPlanningMs, countsSolutions: false },
      joiner: JOINER,
      planner: { plan: operands => ({ steps: operands.map((_, operand) => ({ operand, rule: '' })) }) },
      shared: { blankNodes: new BlankNodes(), warn: unused },
      until: unused,
      compute: unused,
      *rest() {},
      services: { batch: 1, ask: unused, onSilent: unused },
      onLimit() {},
    });
  }

  /** Adds a document, and gives the rows that it brings. */
  public add(text: string): string[] {
    const id = this.documents++;
    this.dataset.add({ id, url: `d${id}`, quads: triples(text), named: true, headers: {} });
    return this.rows();
  }

  /** Ends the data, and gives the rows that had to wait for that. */
  public end(): string[] {
    this.dataset.end();
    return this.rows();
  }

  private rows(): string[] {
    const { solutions, slots } = this.compiled;
    const rows: string[] = [];
    // An operator can hand work to another as it waits, so one wait is not the end of what has arrived.
    for (let waits = 0; waits < 3;) {
      this.dataset.clock.now++;
      const { value } = solutions.next();
      waits = value ? 0 : waits + 1;
      if (value) {
        rows.push(slots.map(slot => this.dictionary.term(value.terms[slot])?.value ?? '-').join(' '));
      }
    }
    return rows;
  }
}

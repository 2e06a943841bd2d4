import { operandsOf } from '@mapless/evaluation/internal';
import { formatExpression, treeOf, variablesIn } from '@mapless/expressions/internal';
import type { IFinding, IPattern, Operation, Values } from '@mapless/model';
import { inputsOf, possibleVariables, stepsOf } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'rdf-data-factory';
import { adviceOn, reversalOf } from './advice';
import { nearMiss, shown } from './likeness';
import type { Observations } from './Observations';
import { constantsIn, flattened, textOf, withoutBinds } from './parts';
import type { Sampler } from './Sampler';

type Of<Type> = Extract<Operation, { type: Type }>;

const DF = new DataFactory();
/** How many values of each side of a join are compared, and how many findings one part gives at most. */
const VALUES = 60;
const MOST = 3;

function finding(about: IFinding['about'], ...sentences: (string | false | undefined)[]): IFinding[] {
  return [{ about, message: sentences.filter(Boolean).join(' ').replaceAll('?@', '?') }];
}

/** Finds the part of a query at which its solutions ran out. */
export class Blame {
  /**
   * @param fateOf Says what became of the document of a term, if it was not read.
   * @param graph The `GRAPH` that the parts stand in.
   */
  public constructor(
    private readonly sampler: Sampler,
    private readonly observations: Observations,
    private readonly fateOf: (term: RDF.Term) => string | undefined,
    private readonly graph?: RDF.Term,
  ) {}

  /** For an operation that has solutions: the parts of it that have none. */
  public within(whole: Operation): IFinding[] {
    const operation = withoutBinds(whole);
    if (operation.type === 'graph') {
      return this.inGraph(operation).within(operation.input);
    }
    // An `OPTIONAL` adds nothing if its pattern has no solution that joins.
    const parts: readonly Operation[] =
      operation.type === 'optional'
        ? [operation.input, { type: 'join', inputs: [operation.input, operation.right] }]
        : inputsOf(operation);
    const empty = parts.filter(part => this.isEmpty(part));
    return (
      empty.length > 0 ? empty.flatMap(part => this.of(part)) : inputsOf(operation).flatMap(part => this.within(part))
    ).slice(0, MOST);
  }

  /** For an operation that has no solution. */
  public of(whole: Operation): IFinding[] {
    const operation = withoutBinds(whole);
    switch (operation.type) {
      case 'pattern':
        return this.ofPattern(operation.pattern, `No triple matches ${textOf(operation)}.`);
      case 'path':
        return this.ofPath(operation);
      case 'service':
      case 'values':
        return finding('pattern', `${textOf(operation)} gave no rows.`);
      case 'join':
        return this.ofJoin(flattened(operation));
      case 'union':
        return operation.inputs
          .slice(0, MOST)
          .flatMap(input => this.of(input))
          .slice(0, MOST);
      case 'graph':
        return [
          ...this.inGraph(operation).of(operation.input),
          ...finding(
            'pattern',
            `That is inside GRAPH ${shown(operation.name)}. A document's graph has its final URL as its name.`,
          ),
        ];
      case 'filter':
      case 'minus':
      case 'slice':
        return this.ofDropper(operation);
      default:
        return this.of(operation.input);
    }
  }

  private ofDropper(operation: Of<'filter' | 'minus' | 'slice'>): IFinding[] {
    const isEmpty = this.isEmpty(operation.input);
    if (operation.type === 'slice' && (operation.limit === 0 || (operation.offset > 0 && isEmpty === false))) {
      return finding(
        'filter',
        operation.limit === 0 ? 'LIMIT 0 takes no rows.' : `OFFSET ${operation.offset} passes over all solutions.`,
      );
    }
    if (isEmpty !== false || operation.type === 'slice') {
      const maybe = isEmpty === undefined && operation.type !== 'slice';
      return [
        ...this.of(operation.input),
        ...(maybe ? finding('filter', `Or else the ${operation.type.toUpperCase()} after that dropped them.`) : []),
      ];
    }
    return operation.type === 'filter'
      ? this.ofFilter(operation)
      : finding('filter', `MINUS removed all solutions, by ${textOf(operation.right)}.`);
  }

  private ofPattern(pattern: IPattern, start: string): IFinding[] {
    const instead = this.observations.insteadOf(pattern);
    return finding('pattern', start, instead, this.fateOf(pattern.subject));
  }

  private ofPath(operation: Of<'path'>): IFinding[] {
    const [subject, object] = ['s', 'o'].map(name => DF.variable(name));
    const missing = stepsOf(operation.path)
      .flatMap(step => (step.type === 'link' ? step.predicate : []))
      .find(({ value }) => !this.observations.predicates.has(value));
    const start = `No path matches ${textOf(operation)}.`;
    return missing
      ? this.ofPattern({ subject, predicate: missing, object }, start)
      : finding('pattern', start, this.fateOf(operation.subject));
  }

  private ofJoin(inputs: Operation[]): IFinding[] {
    const empty = inputs.filter(input => this.isEmpty(input));
    if (empty.length > 0) {
      return empty
        .slice(0, MOST)
        .flatMap(input => this.of(input))
        .slice(0, MOST);
    }
    // Parts with fewer variables go first, and then those that are connected to them.
    const open = inputs.toSorted((one, other) => possibleVariables(one).size - possibleVariables(other).size);
    let joined: Of<'join'> = { type: 'join', inputs: [] };
    while (open.length > 0) {
      const bound = possibleVariables(joined);
      const sharedBy = (input: Operation): string[] => [...possibleVariables(input)].filter(name => bound.has(name));
      const isLocal = (input: Operation): boolean => this.isEmpty(input) !== undefined;
      const [next] = open.splice(
        open.indexOf(open.find(input => isLocal(input) && sharedBy(input).length > 0) ?? open.find(isLocal) ?? open[0]),
        1,
      );
      const isEmpty = this.isEmpty({ type: 'join', inputs: [...joined.inputs, next] });
      if (isEmpty !== false) {
        return joined.inputs.length === 0 && open.length === 0
          ? this.of(next)
          : this.ofPair(joined, next, sharedBy(next), isEmpty === true || open.length === 0);
      }
      joined = { type: 'join', inputs: [...joined.inputs, next] };
    }
    return [];
  }

  private ofPair(joined: Of<'join'>, next: Operation, shared: string[], isSure: boolean): IFinding[] {
    const [left, right] = [joined, next].map(
      input =>
        this.sample({ type: 'distinct', input: { type: 'project', input, variables: shared } }, shared, VALUES) ?? [],
    );
    const column = (rows: Values[], at: number): RDF.Term[] => rows.flatMap(row => row[at] ?? []);
    const miss = shared.map((_, at) => nearMiss(column(left, at), column(right, at))).find(Boolean);
    const example = (row: Values): string =>
      shared.map((name, at) => `?${name} = ${row[at] ? shown(row[at]) : 'unbound'}`).join(', ');
    const before =
      joined.inputs.length > 1
        ? `the ${joined.inputs.length} parts up to ${textOf(joined.inputs.at(-1)!)}`
        : joined.inputs.map(textOf)[0];
    const reversal = next.type === 'pattern' && reversalOf(next.pattern);
    const reversed: Operation | undefined = reversal ? { type: 'pattern', pattern: reversal } : undefined;
    const subject =
      next.type === 'pattern' &&
      next.pattern.subject.termType === 'Variable' &&
      left[0]?.[shared.indexOf(next.pattern.subject.value)];
    if (!before) {
      return finding('join', `The solutions may have run out at ${textOf(next)}.`);
    }
    return finding(
      'join',
      `${isSure ? 'No' : 'Perhaps no'} solution of ${before} joins with ${textOf(next)}.`,
      shared.length > 0 &&
        left[0] &&
        (miss
          ? `The first has ${shown(miss.wanted)}, and the second ${shown(miss.term)}, ${miss.how}.`
          : `The first has ${example(left[0])}${right[0] ? `, and the second ${example(right[0])}` : ''}.`),
      reversed &&
        this.isEmpty({ type: 'join', inputs: [joined, reversed] }) === false &&
        `In the other direction it would: try ${textOf(reversed)}.`,
      subject && this.fateOf(subject),
    );
  }

  private ofFilter({ input, condition }: Of<'filter'>): IFinding[] {
    const parts = operandsOf(treeOf(condition), '&&');
    for (const tree of parts) {
      const kept: Operation = { type: 'filter', input, condition: { ...condition, tree } };
      if (tree === parts.at(-1) || this.isEmpty(kept)) {
        const names = variablesIn(tree).filter(name => !name.startsWith('@'));
        const rows = this.sample(input, names, VALUES) ?? [];
        const text = formatExpression(tree)
          .replaceAll(/\?@exists\d+/gu, 'EXISTS {…}')
          .replaceAll(/"(-?[\d.]+)"\^\^<[^>]*#(?:integer|decimal)>/gu, '$1');
        const example = names
          .map((name, at) => (rows[0]?.[at] ? `?${name} = ${shown(rows[0][at])}` : `?${name} unbound`))
          .join(', ');
        const start = `FILTER(${text.replace(/^\((.*)\)$/su, '$1').slice(0, 200)}) dropped the last solutions${rows[0] && example ? `, such as ${example}` : ''}.`;
        return finding('filter', start, rows.length > 0 && adviceOn(constantsIn(tree), names, rows));
      }
      input = kept;
    }
    return [];
  }

  private inGraph({ name }: Of<'graph'>): Blame {
    return new Blame(this.sampler, this.observations, this.fateOf, name);
  }

  private sample(input: Operation, variables?: string[], limit?: number): Values[] | undefined {
    return this.sampler.sample(this.graph ? { type: 'graph', input, name: this.graph } : input, variables, limit);
  }

  /** Nothing if it cannot be told. */
  private isEmpty(operation: Operation): boolean | undefined {
    const rows = this.sample(operation);
    return rows && rows.length === 0;
  }
}

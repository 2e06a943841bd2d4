import { call } from '@mapless/evaluation/internal';
import type { IPattern, IPatternDemand, SeedStart } from '@mapless/model';
import { formatTerm } from '@mapless/model';
import { variablesOfTerm } from '@mapless/model/internal';
import type { Budget } from '../Budget';
import type { Block, IBind, IStep } from '../query/atoms';
import { atomsIn, isWrittenStep, nameOf, patternOf } from '../query/atoms';
import { isTyping, NO_REQUIREMENTS, requirementsOf } from '../query/requirements';
import { asWritten, variable } from '../query/Names';
import type { ICandidates } from './candidates';
import { groupedByName } from './candidates';
import type { Cross, End } from './paths';
import { followPath, canBeEmpty, hasSequence, edgesOf, opposite, patternOfEdge } from './paths';
import type { Relation } from './Relations';
import { Relations } from './Relations';

const AS_TEST = 'as a test, ';

/** The values of one variable in a relation. */
export interface IColumn {
  readonly relation: Relation;
  readonly variable: string;
}

/** Each value of a column is a demand. */
export type IDemandColumn = IColumn & Omit<IPatternDemand, 'value'>;

/** One way in which values come to a step. */
export interface IEntry extends Omit<ICandidates, 'relation'> {
  readonly step: IStep;
  readonly asks: readonly IDemandColumn[];
  /** The step can have matches with other values, which no demand stands for. */
  readonly hasGap: boolean;
  /** The starts of a path of length zero, which has a match at a value only if some triple has that value. */
  readonly emptyAt?: IColumn;
}

/** A line of `--explain`. */
export interface IChartLine {
  step: string;
  rule: string;
}

/** How values flow through one query. Each `Flow` adds to the chart, and `Demands` reads it. */
export class Chart {
  public readonly relations: Relations;
  public readonly steps: readonly IStep[];
  public readonly asks: IDemandColumn[] = [];
  public readonly seedStarts: SeedStart[] = [];
  /** The `rdf:type` steps that may be entered from their class, because no other value leads to them. */
  public readonly fromClass = new Set<IStep>();
  private readonly entries = new Map<IStep, IEntry[]>();
  private readonly results = new Map<IBind, Set<Relation>>();
  private readonly notes: (IChartLine & { relation?: Relation })[] = [];
  private readonly entered = new Map<string, { relation: Relation; asks: IDemandColumn[] }>();
  private readonly numbers: ReadonlyMap<IStep, number>;

  /** @param entails Whether a predicate can turn out to be transitive. */
  public constructor(
    root: Block,
    public readonly budget: Budget,
    private readonly entails: boolean,
  ) {
    this.relations = new Relations(budget);
    this.steps = atomsIn(root).filter(atom => atom.type === 'step');
    this.numbers = new Map(this.steps.map((step, number) => [step, number]));
  }

  public entriesOf(step: IStep): readonly IEntry[] {
    return this.entries.get(step) ?? [];
  }

  /** The relations in which the alternatives of a `BIND` are evaluated. */
  public resultsOf(bind: IBind): Relation[] {
    return [...(this.results.get(bind) ?? [])];
  }

  public addResult(bind: IBind, relation: Relation): void {
    this.results.set(bind, (this.results.get(bind) ?? new Set<Relation>()).add(relation));
  }

  /** @param isUsed Whether a demand depends on a relation. */
  public lines(isUsed: (relation: Relation) => boolean): IChartLine[] {
    const notes = this.notes.filter(({ relation }) => !relation || isUsed(relation));
    const groups = groupedByName(notes.map(({ step, rule }) => ({ name: asWritten(step), rule: asWritten(rule) })));
    return [...groups].map(([step, group]) => {
      const rules = new Set(group.map(({ rule }) => rule));
      return { step, rule: [...rules].filter(rule => !rules.has(AS_TEST + rule)).join('; ') };
    });
  }

  /**
   * Adds a line for `--explain`.
   * @param relation If given, the line is shown only if a demand depends on this relation.
   */
  public note(step: string, rule: string, relation?: Relation): void {
    this.notes.push({ step, rule, relation });
  }

  /** Whether values may enter a step at its object. A class is only a test, unless the step is in `fromClass`. */
  public takesObject(step: IStep): boolean {
    return !isTyping(step) || this.fromClass.has(step);
  }

  /** Whether a step that is entered at this end goes from subjects to objects only. */
  public isForward({ verb }: IStep, end: End): boolean {
    return 'termType' in verb ? end === 'subject' : edgesOf(verb, end).every(edge => edge.end === 'subject');
  }

  /**
   * Asks for the matches of a step with the values at one end, and gives those values with their matches.
   * @param from Left out if that end is a constant.
   * @param required The atoms that hold wherever the step does.
   */
  public enter(step: IStep, end: End, from: ICandidates | undefined, required: Block, isTest = false): ICandidates {
    const { relation: input = this.relations.unit, ...facts } = from ?? { isWhole: true };
    const key = `${this.numbers.get(step)} ${end} ${input.id}`;
    if (!this.entered.has(key)) {
      this.entered.set(key, this.cross(step, end, input, required));
    }
    const { relation, asks } = this.entered.get(key)!;
    // No document is looked up for a triple term.
    const hasGap = Boolean(from?.isOptional) || step[end].termType === 'Quad';
    const isForward = this.isForward(step, end);
    this.addEntry({ ...facts, step, asks, hasGap, emptyAt: this.emptyAt(step, end, input, required) });
    if (!step.isGraph) {
      this.note(step.text, `${isTest ? AS_TEST : ''}${isForward ? '' : 'backwards '}from ${formatTerm(step[end])}`);
    }
    return { relation, isWhole: facts.isWhole && isForward && !hasGap, skipped: from?.skipped };
  }

  /** Gives the matches of a pattern in known graphs. It makes no demand, since the step for `GRAPH` has the graphs looked up. */
  public enterGraph(step: IStep, { relation, ...facts }: ICandidates): ICandidates {
    const hasGap = Boolean(facts.isOptional);
    this.addEntry({ ...facts, step, asks: [], hasGap });
    this.note(step.text, 'from its graph');
    return {
      relation: this.relations.join(relation, this.matchesOf(step)),
      isWhole: facts.isWhole && !hasGap,
      skipped: facts.skipped,
    };
  }

  /**
   * The subjects that a step has in the seed documents.
   * @param required The atoms that hold wherever the step does.
   */
  public enterSeeds(step: IStep, required: Block): ICandidates {
    const { relations } = this;
    const name = step.subject.value;
    const inputs =
      'termType' in step.verb
        ? [relations.seeds(name, patternOf(step)!, 'subject')]
        : edgesOf(step.verb, 'subject').map(edge =>
            relations.seeds(name, patternOfEdge(edge, 'near', 'far'), edge.end),
          );
    this.budget.visit(required.length);
    this.seedStarts.push({ classes: requirementsOf(name, required).classes });
    this.addEntry({ step, asks: [], hasGap: true, isWhole: false });
    this.note(step.text, `?${name} starts in the seed documents`);
    return { relation: relations.union(inputs), isWhole: false };
  }

  /** All matches of a step that is no path. */
  public matchesOf(step: IStep): Relation {
    return this.relations.matches(patternOf(step)!, step.graph);
  }

  /** Every term that the documents have where a step has this variable. */
  public termsOf(name: string): Relation[] {
    this.budget.visit(this.steps.length);
    return this.steps
      .filter(step => isWrittenStep(step) && step.variables.includes(name))
      .flatMap(step =>
        'termType' in step.verb
          ? [this.matchesOf(step)]
          : edgesOf(step.verb, 'object').map(edge =>
              this.relations.matches(patternOfEdge({ ...edge, end: 'object' }, name, '\0far'), step.graph),
            ),
      )
      .map(relation => this.relations.only(relation, [name]));
  }

  private addEntry(entry: IEntry): void {
    (this.entries.get(entry.step) ?? this.entries.set(entry.step, []).get(entry.step)!).push(entry);
  }

  /** The values at which a path has length zero only if some triple has them as its subject or object. */
  private emptyAt(step: IStep, end: End, input: Relation, required: Block): IColumn | undefined {
    const { verb, subject, object, graph } = step;
    // A named graph is one document, which is read whole.
    if ('termType' in verb || graph !== undefined || !canBeEmpty(verb)) {
      return undefined;
    }
    // A constant end matches itself. The middle of a sequence is a variable, though.
    if ([subject, object].some(term => variablesOfTerm(term).length === 0) && !hasSequence(verb)) {
      return undefined;
    }
    const name = nameOf(step[end]);
    if (name === undefined) {
      return step[end].termType === 'Quad'
        ? undefined
        : { relation: this.relations.constant('start', step[end]), variable: 'start' };
    }
    this.budget.visit(required.length);
    const isInTriple = required
      .filter(isWrittenStep)
      .some(other => patternOf(other) && [other.subject, other.object].some(term => nameOf(term) === name));
    return isInTriple ? undefined : { relation: input, variable: name };
  }

  /** Joins the rows of `input` with the matches of a step, and adds the demands for those matches. */
  private cross(
    step: IStep,
    end: End,
    input: Relation,
    required: Block,
  ): { relation: Relation; asks: IDemandColumn[] } {
    const { relations } = this;
    const [near, far] = [step[end], step[opposite(end)]];
    const own = `\0${this.numbers.get(step)}`;
    const start = nameOf(near) ?? `${own} start`;
    const isConstant = variablesOfTerm(near).length === 0;
    const starts = isConstant ? relations.constant(start, near) : input;
    const isBacklink = far.termType === 'Variable' && !this.isForward(step, end);
    this.budget.visit(isBacklink ? atomsIn(required).length : 1);
    const wanted = isBacklink ? requirementsOf(far.value, required) : NO_REQUIREMENTS;
    const asks: IDemandColumn[] = [];
    const cross: Cross = (rows, pattern, side, requirements) => {
      const ask = {
        pattern,
        end: side,
        isGraph: step.isGraph,
        ...(side === 'object' ? requirements : NO_REQUIREMENTS),
      };
      const name = nameOf(pattern[side]) ?? start;
      const source = pattern[side].termType === 'Variable' ? rows : starts;
      asks.push(...(source.variables.includes(name) ? [{ ...ask, relation: source, variable: name }] : []));
      const graph = step.graph && ('termType' in step.verb ? step.graph : `${own} graph`);
      const matches = relations.join(rows, relations.matches(pattern, graph));
      this.askAlongChains(matches, ask);
      return matches;
    };

    let relation: Relation;
    if ('termType' in step.verb) {
      relation = cross(input, patternOf(step)!, end, wanted);
    } else {
      const finish = `${own} finish`;
      // A triple term has no triples of its own, so a path can only leave it backwards. Any value stands for it.
      const first = starts.variables.includes(start) ? starts : relations.join(starts, relations.values([start], []));
      const reached = followPath(relations, { path: step.verb, end, input: first, start, finish, wanted }, cross);
      relation = relations.without(this.bindPathEnd(reached, finish, step[opposite(end)]), `${own} start`);
    }
    this.asks.push(...asks);
    return { relation, asks };
  }

  /** Makes the end of a path the term that the query has there. */
  private bindPathEnd(reached: Relation, finish: string, term: IPattern['object']): Relation {
    const { relations } = this;
    if (term.termType === 'Variable' && !reached.variables.includes(term.value)) {
      return relations.rename(reached, finish, term.value);
    }
    const wanted = term.termType === 'Variable' ? variable(term.value) : { type: 'constant' as const, term };
    const isComparable = term.termType !== 'Quad' || variablesOfTerm(term).length === 0;
    return relations.without(
      isComparable ? relations.filter(reached, call('sameterm', variable(finish), wanted)) : reached,
      finish,
    );
  }

  /** A match of a transitive predicate is a link in a chain, so its far end is asked about too. */
  private askAlongChains(matches: Relation, ask: Omit<IDemandColumn, 'relation' | 'variable'>): void {
    const { relations } = this;
    const { predicate } = ask.pattern;
    const far = nameOf(ask.pattern[opposite(ask.end)]);
    if (this.entails && far !== undefined) {
      const name = nameOf(predicate) ?? '\0verb';
      const chained = relations.transitive(name);
      const gate = nameOf(predicate)
        ? chained
        : relations.only(relations.join(relations.constant(name, predicate), chained), []);
      this.asks.push({ ...ask, relation: relations.join(matches, gate), variable: far });
    }
  }
}

// What a value has to pass before it goes further.
import { formatExpression } from '@mapless/expressions/lib/internal';
import { variablesOfTerm } from '@mapless/model/lib/internal';
import type { Atom, Block, IChoice, ICondition, IStep, IValues } from '../query/atoms';
import { isWrittenStep, nameOf, patternOf } from '../query/atoms';
import type { Chart } from './Chart';
import type { IKnown, Knowledge } from './known';
import type { Relation } from './Relations';

export interface ITestBench {
  chart: Chart;
  /** The atoms of the block, and those of them that no value has entered yet. */
  block: Block;
  open: ReadonlySet<Atom>;
  /** These and the atoms of the blocks around it. */
  required: Block;
  /** The variables that were known before the one that is tested. */
  earlier: Knowledge;
  /** Gives what is left of a variable's values after a `UNION`. */
  throughChoice(choice: IChoice, name: string, known: Knowledge): Relation;
}

/** The tests of one variable's values. First come those that need no look-up of the value itself. */
export class Tests {
  /** The atoms that have been entered as tests. */
  public readonly used: Atom[] = [];
  private relation: Relation;
  private readonly applied = new Set<Atom>();

  public constructor(
    private readonly name: string,
    private readonly candidates: IKnown,
    private readonly bench: ITestBench,
  ) {
    this.relation = candidates.relation;
  }

  public run(): IKnown {
    const { name, bench } = this;
    bench.chart.budget.visit(bench.block.length);
    const open = this.candidates.isLiteral ? [] : [...bench.open];
    const steps = open.filter(isWrittenStep);
    const isFixed = (names: readonly string[]): boolean => names.every(each => this.has(each) || this.isEarlier(each));
    const inward = steps.filter(
      ({ subject, object }) => nameOf(object) === name && nameOf(subject) !== name && isFixed(variablesOfTerm(subject)),
    );
    const outward = steps.filter(({ subject, object }) => nameOf(subject) === name && isFixed(variablesOfTerm(object)));
    const choices = open.filter(
      (atom): atom is IChoice =>
        atom.type === 'choice' && !atom.closed && atom.certain.has(name) && isFixed(atom.variables),
    );

    this.applyConditions();
    inward.forEach(step => this.applyStep(step, this.subjectsOf(step)));
    this.applyConditions();
    const asked = { ...this.candidates, relation: this.relation };
    outward.forEach(step => this.applyStep(step, asked));
    choices.forEach(choice => this.applyChoice(choice, asked));
    this.applyConditions(this.candidates.isLiteral ? undefined : asked);
    return { ...this.candidates, relation: this.relation };
  }

  private has(name: string): boolean {
    return this.relation.variables.includes(name);
  }

  private isEarlier(name: string): boolean {
    const known = this.bench.earlier.get(name);
    return known !== undefined && !known.isOptional && !known.binds?.length;
  }

  private subjectsOf({ subject }: IStep): IKnown | undefined {
    return variablesOfTerm(subject).length === 0
      ? undefined
      : (this.bench.earlier.get(subject.value) ?? { ...this.candidates, relation: this.relation });
  }

  private matchesFrom(step: IStep, from: IKnown | undefined): Relation {
    const { chart, earlier, required } = this.bench;
    const { relations } = chart;
    const graph = step.graph !== undefined && patternOf(step) ? earlier.get(step.graph) : undefined;
    const narrowed = (known: IKnown, names: string[]): IKnown => ({
      ...known,
      relation: relations.only(known.relation, names),
    });
    return graph
      ? chart.enterGraph(step, narrowed(graph, [step.graph!])).relation
      : chart.enter(step, 'subject', from && narrowed(from, variablesOfTerm(step.subject)), required, true).relation;
  }

  private applyStep(step: IStep, from: IKnown | undefined): void {
    const { chart, earlier } = this.bench;
    const { relations } = chart;
    const others = variablesOfTerm(step.object).filter(name => !this.has(name));
    this.relation = relations.join(this.relation, this.matchesFrom(step, from));
    for (const name of others) {
      this.relation = relations.join(this.relation, relations.only(earlier.get(name)!.relation, [name]));
    }
    this.used.push(step);
  }

  private applyChoice(choice: IChoice, asked: IKnown): void {
    const { chart, earlier } = this.bench;
    const own = { ...asked, relation: chart.relations.only(asked.relation, choice.variables) };
    const known = new Map([...own.relation.variables.map(name => [name, own] as const), ...earlier, [this.name, own]]);
    const passed = this.bench.throughChoice(choice, this.name, known);
    this.relation = chart.relations.join(this.relation, chart.relations.only(passed, own.relation.variables));
    this.used.push(choice);
  }

  /** The patterns that give a variable a value from a constant, or from a variable that the rows have. */
  private suppliersOf(name: string): IStep[] {
    this.bench.chart.budget.visit(this.bench.block.length);
    return this.bench.block.filter(
      (atom): atom is IStep =>
        atom.type === 'step' &&
        patternOf(atom) !== undefined &&
        nameOf(atom.object) === name &&
        variablesOfTerm(atom.subject).every(each => this.has(each)),
    );
  }

  private valuesOf(name: string): IValues[] {
    return this.bench.block.filter((atom): atom is IValues => atom.type === 'values' && atom.variables.includes(name));
  }

  /**
   * Applies the conditions and the `VALUES` that are about the variable, or about its own properties.
   * @param asked The values whose properties may be looked up for that.
   */
  private applyConditions(asked?: IKnown): void {
    const { chart, block } = this.bench;
    const { relations } = chart;
    const isOwn = (step: IStep): boolean => nameOf(step.subject) === this.name;
    const suppliers = (name: string): IStep[] => this.suppliersOf(name).filter(step => asked ?? !isOwn(step));
    const isSubject = (name: string): boolean => name === this.name || suppliers(name).some(isOwn);
    const isAtHand = (name: string): boolean =>
      this.has(name) || suppliers(name).length + this.valuesOf(name).length > 0;
    const due = block.filter(
      (atom): atom is ICondition | IValues =>
        (atom.type === 'condition' || atom.type === 'values') &&
        !this.applied.has(atom) &&
        atom.variables.some(isSubject) &&
        atom.variables.every(isAtHand),
    );
    const wanted = [
      ...new Set(due.flatMap(atom => (atom.type === 'values' ? atom.variables.filter(isSubject) : atom.variables))),
    ];
    const missing = wanted.filter(name => !this.has(name));
    for (const step of missing.flatMap(suppliers)) {
      this.relation = relations.join(
        this.relation,
        isOwn(step) ? this.matchesFrom(step, asked) : chart.matchesOf(step),
      );
    }
    for (const atom of new Set([...missing.flatMap(name => this.valuesOf(name)), ...due])) {
      this.applied.add(atom);
      if (atom.type === 'values') {
        this.relation = relations.join(this.relation, relations.values(atom.variables, atom.rows));
      }
    }
    for (const { tree } of due.filter(atom => atom.type === 'condition')) {
      this.relation = relations.filter(this.relation, tree);
      chart.note(`FILTER(${formatExpression(tree)})`, `as a test of ?${this.name}`, this.relation);
    }
  }
}

// What a value has to pass before it goes further.
import { formatExpression } from '@mapless/expressions/internal';
import { variablesOfTerm } from '@mapless/model/internal';
import type { Atom, Block, IChoice, ICondition, IStep, IValues } from '../query/atoms';
import { isWrittenStep, nameOf, patternOf } from '../query/atoms';
import type { Chart } from './Chart';
import type { ICandidates, CandidatesByName } from './candidates';
import type { Relation } from './Relations';

/** Where in a flow a variable is tested. */
export interface ITestPlace {
  chart: Chart;
  block: Block;
  /** The atoms of the block that no value has entered yet. */
  unentered: ReadonlySet<Atom>;
  /** The atoms of the block and of the blocks around it. */
  required: Block;
  /** The variables that were known before the one that is tested. */
  earlier: CandidatesByName;
  /** Gives what is left of a variable's values after a `UNION`. */
  throughChoice(choice: IChoice, name: string, known: CandidatesByName): Relation;
}

/** The tests of one variable's values. First come those that need no look-up of the value itself. */
export class ValueTests {
  /** The atoms that have been entered as tests. */
  public readonly used: Atom[] = [];
  private relation: Relation;
  private readonly applied = new Set<Atom>();
  private readonly patternsByObject = new Map<string, IStep[]>();

  public constructor(
    private readonly name: string,
    private readonly candidates: ICandidates,
    private readonly place: ITestPlace,
  ) {
    this.relation = candidates.relation;
  }

  public run(): ICandidates {
    const { name, place } = this;
    place.chart.budget.visit(place.block.length);
    const unentered = this.candidates.isLiteral ? [] : [...place.unentered];
    const steps = unentered.filter(isWrittenStep);
    const isFixed = (names: readonly string[]): boolean => names.every(each => this.has(each) || this.isEarlier(each));
    const inward = steps.filter(
      ({ subject, object }) => nameOf(object) === name && nameOf(subject) !== name && isFixed(variablesOfTerm(subject)),
    );
    const outward = steps.filter(({ subject, object }) => nameOf(subject) === name && isFixed(variablesOfTerm(object)));
    const choices = unentered.filter(
      (atom): atom is IChoice =>
        atom.type === 'choice' && !atom.isSliced && atom.certain.has(name) && isFixed(atom.variables),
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

  /** Whether a variable got its values before this one, and is bound in every solution. */
  private isEarlier(name: string): boolean {
    const known = this.place.earlier.get(name);
    return known !== undefined && !known.isOptional && !known.binds?.length;
  }

  private subjectsOf({ subject }: IStep): ICandidates | undefined {
    return variablesOfTerm(subject).length === 0
      ? undefined
      : (this.place.earlier.get(subject.value) ?? { ...this.candidates, relation: this.relation });
  }

  private matchesFrom(step: IStep, from: ICandidates | undefined): Relation {
    const { chart, earlier, required } = this.place;
    const { relations } = chart;
    const graph = step.graph !== undefined && patternOf(step) ? earlier.get(step.graph) : undefined;
    const narrowed = (known: ICandidates, names: string[]): ICandidates => ({
      ...known,
      relation: relations.only(known.relation, names),
    });
    return graph
      ? chart.enterGraph(step, narrowed(graph, [step.graph!])).relation
      : chart.enter(step, 'subject', from && narrowed(from, variablesOfTerm(step.subject)), required, true).relation;
  }

  private applyStep(step: IStep, from: ICandidates | undefined): void {
    const { chart, earlier } = this.place;
    const { relations } = chart;
    const others = variablesOfTerm(step.object).filter(name => !this.has(name));
    this.relation = relations.join(this.relation, this.matchesFrom(step, from));
    for (const name of others) {
      this.relation = relations.join(this.relation, relations.only(earlier.get(name)!.relation, [name]));
    }
    this.used.push(step);
  }

  private applyChoice(choice: IChoice, asked: ICandidates): void {
    const { chart, earlier } = this.place;
    const own = { ...asked, relation: chart.relations.only(asked.relation, choice.variables) };
    const known = new Map([...own.relation.variables.map(name => [name, own] as const), ...earlier, [this.name, own]]);
    const passed = this.place.throughChoice(choice, this.name, known);
    this.relation = chart.relations.join(this.relation, chart.relations.only(passed, own.relation.variables));
    this.used.push(choice);
  }

  /** The patterns that give a variable a value from a constant, or from a variable that the rows have. */
  private suppliersOf(name: string): IStep[] {
    const { block, chart } = this.place;
    if (!this.patternsByObject.has(name)) {
      chart.budget.visit(block.length);
      const steps = block.filter(isWrittenStep).filter(step => nameOf(step.object) === name && patternOf(step));
      this.patternsByObject.set(name, steps);
    }
    return this.patternsByObject.get(name)!.filter(step => variablesOfTerm(step.subject).every(each => this.has(each)));
  }

  private valuesOf(name: string): IValues[] {
    return this.place.block.filter((atom): atom is IValues => atom.type === 'values' && atom.variables.includes(name));
  }

  /**
   * Applies the conditions and the `VALUES` that are about the variable, or about its own properties.
   * @param asked The values whose properties may be looked up for that.
   */
  private applyConditions(asked?: ICandidates): void {
    const { chart, block } = this.place;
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

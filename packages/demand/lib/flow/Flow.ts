import { variablesOfTerm } from '@mapless/model/internal';
import type { Atom, Block, IBind, IChoice, ISide, IStep } from '../query/atoms';
import { blocksIn, patternOf, variablesOfBlock } from '../query/atoms';
import { variable } from '../query/Names';
import { candidatesOfBind, readyAlternatives } from './binds';
import type { Chart } from './Chart';
import type { CandidatesByName, ICandidates } from './candidates';
import { comesFrom, groupedByName, unionOf } from './candidates';
import type { End } from './paths';
import type { ITestPlace } from './ValueTests';
import { ValueTests } from './ValueTests';

/** The atoms at which the values of one flow start. */
export interface IStart {
  has(atom: Atom): boolean;
  /** The steps start in the seed documents, and not at their constants. */
  readonly inSeeds?: boolean;
}

/** Values for a variable that had none. */
interface ILead extends ICandidates {
  readonly name: string;
  readonly by?: Atom;
}

/** The end at which a step names a resource. */
export function namedEnd(step: IStep, chart: Chart): End | undefined {
  if (step.subject.termType === 'NamedNode') {
    return 'subject';
  }
  return step.object.termType === 'NamedNode' && chart.takesObject(step) ? 'object' : undefined;
}

export function isStart(atom: Atom, chart: Chart): boolean {
  if (atom.type === 'bind') {
    return readyAlternatives(atom, new Map()).length === atom.alternatives.length;
  }
  return atom.type === 'values' || (atom.type === 'step' && namedEnd(atom, chart) !== undefined);
}

/**
 * The way of the values from one start through one block, in rounds. Each round enters every atom of the first kind
 * that has values to go by, so the order in which the atoms are written plays no part, and none is entered twice.
 */
export class Flow {
  private readonly known: Map<string, ICandidates>;
  private readonly unentered: Set<Atom>;
  private readonly required: Block;
  /** Values that a variable has in some solutions. They count only if the variable gets no other values. */
  private optionalLeads: ILead[] = [];
  private hasAllStarts = false;

  /** @param around The atoms of the blocks around this block. */
  public constructor(
    private readonly chart: Chart,
    private readonly block: Block,
    private start: IStart,
    around: Block = [],
    known: CandidatesByName = new Map(),
  ) {
    this.known = new Map(known);
    this.unentered = new Set(block);
    this.required = [...around, ...block];
    chart.budget.visit(known.size + block.reduce((sum, atom) => sum + atom.variables.length, this.required.length));
  }

  public run(optionalLeads: ILead[] = []): CandidatesByName {
    this.optionalLeads = optionalLeads;
    const given = variablesOfBlock(this.block).filter(name => this.known.has(name));
    const leads = given.map(name => ({ ...this.known.get(name)!, name }));
    given.forEach(name => this.known.delete(name));
    this.admit(leads);
    this.enterStarts();
    const moves = [
      () => this.round(atom => this.forward(atom)),
      () => this.round(atom => (atom.type === 'choice' ? this.choice(atom, 'every') : undefined)),
      () => this.round(atom => (atom.type === 'step' ? this.backward(atom) : undefined)),
      () => this.side('every'),
      () => this.promote(),
      () => this.round(atom => (atom.type === 'choice' ? this.choice(atom, 'some') : undefined)),
      () => this.side('some'),
      () => this.enterOtherStarts(),
      () => this.round(atom => (atom.type === 'bind' ? this.bind(atom, 1) : undefined)),
    ];
    for (let hasMoved = true; hasMoved;) {
      hasMoved = moves.some(move => move());
    }
    return this.known;
  }

  /** Enters each remaining atom for which `enter` gives leads, and tells whether there was one. */
  private round(enter: (atom: Atom) => ILead[] | undefined): boolean {
    this.chart.budget.visit(this.unentered.size);
    const entered = [...this.unentered].map(atom => [atom, enter(atom)] as const).filter(([, leads]) => leads);
    entered.forEach(([atom]) => this.unentered.delete(atom));
    this.admit(entered.flatMap(([by, leads]) => leads!.map(lead => ({ ...lead, by }))));
    return entered.length > 0;
  }

  /** Tests the values of each variable that is new, and makes those that pass its candidates. */
  private admit(leads: ILead[]): void {
    const { chart, block, unentered, required, known } = this;
    const groups = groupedByName(leads.filter(({ name }) => !known.has(name)));
    // Where several steps lead to a variable, each tests what the others have found.
    for (const group of groups.values()) {
      group.forEach(({ by }) => group.length > 1 && by?.type === 'step' && unentered.add(by));
    }
    const throughChoice: ITestPlace['throughChoice'] = (choice, name, given) =>
      chart.relations.union(choice.branches.map(branch => this.inside(branch, given).run().get(name)!.relation));
    const place = { chart, block, unentered, required, earlier: new Map(known), throughChoice };
    const used = [...groups].flatMap(([name, group]) => {
      const candidates = { ...unionOf(group, chart.relations), isWhole: group.some(lead => lead.isWhole) };
      const tests = new ValueTests(name, candidates, place);
      known.set(name, tests.run());
      return tests.used;
    });
    used.filter(atom => atom.variables.every(name => known.has(name))).forEach(atom => unentered.delete(atom));
  }

  private inside(block: Block, known: CandidatesByName, around = this.required): Flow {
    return new Flow(this.chart, block, this.start, around, known);
  }

  private hasStart(block: Block): boolean {
    this.chart.budget.visit(block.length + 1);
    return block.some(atom => this.start.has(atom) || blocksIn(atom).some(inner => this.hasStart(inner)));
  }

  /** The candidates of a variable, if they can lead to a document. */
  private leading(name: string | undefined): ICandidates | undefined {
    const known = name === undefined ? undefined : this.known.get(name);
    return known?.isLiteral ? undefined : known;
  }

  private leadsOf({ variables, graph }: IStep, values: ICandidates): ILead[] {
    return (
      variables
        .filter(name => values.relation.variables.includes(name))
        // Any document can repeat a triple, so the graphs in which a match was found need not be all.
        .map(name => (name === graph ? { ...values, name, isWhole: false, isOptional: true } : { ...values, name }))
    );
  }

  private enterStarts(): void {
    const { chart, start } = this;
    const seeded = [...this.unentered].filter((atom): atom is IStep => Boolean(start.inSeeds) && start.has(atom));
    this.admit(seeded.map(step => ({ ...chart.enterSeeds(step, this.required), name: step.subject.value })));
    this.round(atom => {
      if (start.inSeeds || !start.has(atom)) {
        return undefined;
      }
      if (atom.type === 'values') {
        const relation = chart.relations.values(atom.variables, atom.rows);
        return atom.variables.map((name, column) => {
          const isLiteral = atom.rows.length > 0 && atom.rows.every(row => row[column]!.termType === 'Literal');
          return { name, relation, isWhole: true, isLiteral };
        });
      }
      return atom.type === 'step'
        ? this.leadsOf(atom, chart.enter(atom, namedEnd(atom, chart)!, undefined, this.required))
        : this.bind(atom as IBind, 1);
    });
  }

  /** A `BIND` can need values from several starts. */
  private enterOtherStarts(): boolean {
    const isWaiting = (atom: Atom): boolean =>
      atom.type === 'bind' && !this.known.has(atom.target) && atom.variables.some(name => this.known.has(name));
    if (this.hasAllStarts || ![...this.unentered].some(isWaiting)) {
      return false;
    }
    this.hasAllStarts = true;
    this.start = { has: atom => isStart(atom, this.chart) };
    this.enterStarts();
    return true;
  }

  private forward(atom: Atom): ILead[] | undefined {
    if (atom.type === 'bind') {
      return isStart(atom, this.chart) ? undefined : this.bind(atom, atom.alternatives.length);
    }
    if (atom.type !== 'step') {
      return undefined;
    }
    const graph = patternOf(atom) && this.leading(atom.graph);
    return graph
      ? this.leadsOf(atom, this.chart.enterGraph(atom, graph))
      : this.step(atom, end => this.chart.isForward(atom, end));
  }

  private backward(step: IStep): ILead[] | undefined {
    return this.step(step, end => end === 'subject' || this.chart.takesObject(step));
  }

  private step(step: IStep, isAllowed: (end: End) => boolean): ILead[] | undefined {
    for (const end of ['subject', 'object'] as const) {
      const from = variablesOfTerm(step[end])
        .map(name => this.leading(name))
        .find(Boolean);
      if (from && isAllowed(end)) {
        return this.leadsOf(step, this.chart.enter(step, end, from, this.required));
      }
    }
    return undefined;
  }

  /** @param least How many of the `BIND`'s alternatives have to be ready. */
  private bind(bind: IBind, least: number): ILead[] | undefined {
    return this.known.has(bind.target) || readyAlternatives(bind, this.known).length < least
      ? undefined
      : [{ ...candidatesOfBind(bind, this.known, this.chart), name: bind.target }];
  }

  /** Enters a choice once every branch, or some branch, has values to go by. */
  private choice(choice: IChoice, quantifier: 'every' | 'some'): ILead[] | undefined {
    const { isSliced, certain } = choice;
    const isReady = (branch: Block): boolean =>
      this.hasStart(branch) || (!isSliced && variablesOfBlock(branch).some(name => this.known.has(name)));
    if (!choice.branches[quantifier](isReady)) {
      return undefined;
    }
    const found = choice.branches.filter(isReady).flatMap(branch => {
      const inner = isSliced ? this.inside(branch, new Map(), []) : this.inside(branch, this.known);
      return [...inner.run()]
        .filter(([name]) => !this.known.has(name))
        .map(([name, values]) => ({ ...values, name, branch }));
    });
    const leads = [...groupedByName(found)].map(([name, group]): ILead => {
      const values = unionOf(group, this.chart.relations);
      const giving = new Set(group.map(({ branch }) => branch));
      const skipped = choice.branches.filter(branch => !giving.has(branch));
      this.chart.budget.visit(choice.branches.length);
      return {
        ...values,
        name,
        isWhole: values.isWhole && skipped.length === 0,
        // The other branches may bring a step only some of its values, so these have to enter it too.
        isLiteral: values.isLiteral && skipped.length === 0,
        skipped: [...values.skipped!, ...skipped],
      };
    });
    // A `BIND` binds its variable unless it fails, which the run will notice.
    const isBound = ({ name }: ILead): boolean => certain.has(name) || choice.computed.has(name);
    this.optionalLeads.push(...leads.filter(lead => !isBound(lead)).map(lead => ({ ...lead, isOptional: true })));
    return leads.filter(isBound);
  }

  /** Enters the first side that has values. One `OPTIONAL` can feed the next, so here the order counts. */
  private side(quantifier: 'every' | 'some'): boolean {
    const { relations } = this.chart;
    const sourcesOf = (outer: string): ICandidates[] =>
      this.known.has(outer) ? [this.known.get(outer)!] : this.optionalLeads.filter(({ name }) => name === outer);
    const copy = (values: ICandidates, from: string, name: string): ILead => ({
      ...values,
      name,
      relation: relations.extend(values.relation, name, variable(from)),
    });
    const isReady = ({ needs, imports, block }: ISide): boolean =>
      (quantifier === 'some' || needs.every(name => this.known.has(name))) &&
      (needs.some(name => this.known.has(name)) ||
        imports.some(([outer]) => sourcesOf(outer).length > 0) ||
        this.hasStart(block));
    const side = [...this.unentered].find((atom): atom is ISide => atom.type === 'side' && isReady(atom));
    if (!side) {
      return false;
    }
    this.unentered.delete(side);
    // Only a `BIND` before the side binds an import in time. What a later pattern binds is still unbound in the side.
    const imported = side.imports.flatMap(([outer, inner]) =>
      sourcesOf(outer).map(values => ({
        ...copy(values, outer, inner),
        isOptional: values.isOptional === true || !comesFrom(values, side.computed.get(outer)),
      })),
    );
    const found = this.inside(side.block, this.known).run(imported);
    for (const [outer, inner] of side.exports.filter(([name, own]) => found.has(own) && !this.known.has(name))) {
      this.optionalLeads.push({ ...copy(found.get(inner)!, inner, outer), isOptional: true });
    }
    return true;
  }

  /** Goes on with the optional values, once nothing else is left to try. */
  private promote(): boolean {
    const groups = groupedByName(this.optionalLeads.splice(0).filter(({ name }) => !this.known.has(name)));
    this.admit([...groups].map(([name, group]) => ({ ...unionOf(group, this.chart.relations), name })));
    return groups.size > 0;
  }
}

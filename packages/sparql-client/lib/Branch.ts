import { equalValues, valueOf } from '@mapless/expressions/internal';
import { constantOf, spellTerm } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { Endpoint } from './Endpoint';
import type { ISelection, Place } from './needs';
import { PLACES } from './needs';
import type { Row } from './results';
import { isTyped } from './Spellings';
import { isSendable, isString } from './syntax';

/** The name of a variable, or a constant. */
type Slot = string | RDF.Term;

/** A selection as it is sent: one branch of a `UNION`, whose variables are those of no other branch. */
export class Branch {
  /**
   * @param before The `VALUES` clauses.
   * @param matched What the object is matched with, if that has a typed literal. Virtuoso finds `1.0` and `true` with `1`,
   * and would answer with `1`. So the slot of the object is then a further variable, which brings the terms that are stored.
   */
  private constructor(
    private readonly selection: ISelection,
    private readonly slots: Partial<Record<Place, Slot>>,
    private readonly before: string,
    private readonly matched?: Slot,
  ) {}

  public static async of(selection: ISelection, number: number, endpoint: Endpoint): Promise<Branch> {
    const { pattern, choices, isNamed } = selection;
    const isGround = PLACES.every(place => constantOf(pattern[place]));
    const slots: Partial<Record<Place, Slot>> = {};
    let before = '';
    for (const place of isNamed ? (['graph', ...PLACES] as const) : PLACES) {
      const name = `${place[0]}${number}`;
      const constant = place === 'graph' ? undefined : constantOf(pattern[place]);
      // A branch without a variable would leave no trace in its rows.
      const isListed = constant && (isString(constant) || (isGround && place === 'subject'));
      const values = choices[place]?.terms ?? (isListed ? [constant] : undefined);
      before += values && !choices[place]?.byValue ? `${await endpoint.values(name, values)} ` : '';
      slots[place] = values || !constant ? name : constant;
    }
    return (choices.object?.terms ?? [pattern.object]).some(isTyped)
      ? new Branch(selection, { ...slots, object: `stored${number}` }, before, slots.object)
      : new Branch(selection, slots, before);
  }

  /** The variables to select, each with its question mark. */
  public get variables(): string[] {
    const slots = this.selection.listsGraphs ? [this.slots.graph] : Object.values(this.slots);
    return slots.filter(slot => typeof slot === 'string').map(textOf);
  }

  /** The ends at which a match can have a blank node. */
  public get openEnds(): ('subject' | 'object')[] {
    const { pattern, choices, listsGraphs } = this.selection;
    return (['subject', 'object'] as const).filter(end => !listsGraphs && !constantOf(pattern[end]) && !choices[end]);
  }

  /** @param names Other names for the variables of some places. */
  public text(names: Partial<Record<Place, string>> = {}): string {
    const slots = { ...this.slots, ...names };
    const [subject, predicate, object] = PLACES.map(place => textOf(slots[place]!));
    const matched = this.matched && textOf(this.matched);
    const { byValue, terms = [] } = this.selection.choices.object ?? {};
    const equal = byValue ? ` FILTER(${terms.map(term => `${matched} = ${spellTerm(term)}`).join(' || ')})` : '';
    const triples = `${subject} ${predicate} ${matched ? `${matched}, ${object} FILTER(!isBlank(${object}))${equal}` : object}`;
    return this.before + (slots.graph ? `GRAPH ${textOf(slots.graph)} { ${triples} }` : triples);
  }

  /** The text for only those matches that have a blank node, or that have none. */
  public textWith(blankNodes: boolean): string {
    const isBlank = this.openEnds.map(end => `isBlank(${textOf(this.slots[end]!)})`).join(' || ');
    return isBlank ? `${this.text()} FILTER(${blankNodes ? isBlank : `!(${isBlank})`})` : this.text();
  }

  /** The subject, predicate, object and any graph that a row has for this branch. Nothing if the row is another branch's. */
  public termsIn(row: Row): RDF.Term[] | undefined {
    const { subject, predicate, object, graph } = this.slots;
    const terms = [subject!, predicate!, object!, ...(graph ? [graph] : [])].map(slot =>
      typeof slot === 'string' ? row[slot] : slot,
    );
    return terms.every(term => term !== undefined) ? terms : undefined;
  }

  /** The name of the graph that a row lists for this branch. */
  public graphListedIn(row: Row): RDF.Term | undefined {
    return this.selection.listsGraphs ? row[this.slots.graph as string] : undefined;
  }

  /** Whether a quad of any answer is one that this branch asks for. */
  public selects(quad: RDF.Quad): boolean {
    const { pattern, choices, isNamed } = this.selection;
    const isOneOf = (term: RDF.Term, terms?: readonly RDF.Term[]): boolean =>
      terms?.some(
        each => each.equals(term) || (isTyped(each) && isTyped(term) && equalValues(valueOf(each), valueOf(term))),
      ) ?? true;
    return (
      isNamed === (quad.graph.termType !== 'DefaultGraph') &&
      isOneOf(quad.graph, choices.graph?.terms) &&
      PLACES.every(place =>
        isOneOf(quad[place], choices[place]?.terms ?? (constantOf(pattern[place]) && [pattern[place]])),
      )
    );
  }
}

function textOf(slot: Slot): string {
  return typeof slot === 'string' ? `?${slot}` : spellTerm(slot);
}

/** A selection without the choices that no endpoint can hold. Nothing if it then has no match. */
export function sendable(selection: ISelection): ISelection | undefined {
  const { pattern } = selection;
  const fits = (place: string, term: RDF.Term): boolean =>
    isSendable(term) && (place === 'object' || term.termType === 'NamedNode');
  const choices = Object.entries(selection.choices).flatMap(([place, own]) =>
    own ? [[place, { ...own, terms: own.terms.filter(term => fits(place, term)) }] as const] : [],
  );
  const canMatch =
    PLACES.every(place => !constantOf(pattern[place]) || fits(place, pattern[place])) &&
    choices.every(([, { terms }]) => terms.length > 0);
  return canMatch ? { ...selection, choices: Object.fromEntries(choices) } : undefined;
}

import type { IPage, IPattern, ISource, Question } from '@mapless/model';
import { constantOf, formatTerm } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { sendable } from './Branch';
import type { Endpoint } from './Endpoint';
import { batchOf } from './Endpoint';
import type { INeeds, ISelection } from './needs';
import { needsOf } from './needs';
import type { IReadingSetup } from './Reading';
import { Reading } from './Reading';
import { Spellings } from './Spellings';
import { Surroundings } from './Surroundings';

/** A SPARQL endpoint as a source. It is asked with `SELECT`, since Virtuoso cuts a `CONSTRUCT` without saying so. */
export class EndpointSource implements ISource {
  public readonly batch: number;
  private readonly setup: IReadingSetup;
  private readonly surroundings: Surroundings;

  /** @param patterns All the patterns of the query. */
  public constructor(
    endpoint: Endpoint,
    patterns: readonly IPattern[],
    private readonly needs: INeeds = needsOf(patterns),
  ) {
    const spellings = new Spellings(endpoint, patterns);
    this.batch = batchOf(endpoint.agent);
    this.setup = { endpoint, spellings, firstPage: needs.firstPage };
    this.surroundings = new Surroundings(endpoint, spellings, patterns, scopesOf(needs.all));
  }

  /** The patterns are read together, so that a blank node is the same in all of them. */
  public matches(patterns: readonly IPattern[]): IPage[] {
    const selections = this.needs.all.filter(
      each => each.listsGraphs ?? patterns.some(pattern => canMeet(each.pattern, pattern)),
    );
    return [firstPageOf(selections, this.setup)];
  }

  public about({ pattern, end, isGraph }: Question, terms: readonly RDF.Term[]): IPage {
    const { all, inGraph } = this.needs;
    const selections = isGraph
      ? inGraph.map(selection => inGraphs(selection, terms))
      : scopesOf(all.filter(each => canMeet(each.pattern, pattern))).map(({ isNamed, choices }) => ({
          pattern,
          isNamed,
          choices: { ...choices, [end]: { terms } },
        }));
    return firstPageOf(selections, { ...this.setup, pageOfBlankNodes: some => this.surroundings.pageOf(some) });
  }
}

function firstPageOf(selections: readonly ISelection[], setup: IReadingSetup): IPage {
  return new Reading(
    selections.flatMap(selection => sendable(selection) ?? []),
    setup,
  ).firstPage;
}

function canMeet({ predicate: one }: IPattern, { predicate: other }: IPattern): boolean {
  return !constantOf(one) || !constantOf(other) || one.equals(other);
}

/** The part of a selection that lies in these graphs. */
function inGraphs(selection: ISelection, names: readonly RDF.Term[]): ISelection {
  const { choices } = selection;
  const terms = names.filter(name => choices.graph?.terms.some(term => term.equals(name)) ?? true);
  return { ...selection, choices: { ...choices, graph: { terms } } };
}

/** Where some selections are read: in the default graph, in named graphs, or in both. */
function scopesOf(selections: readonly ISelection[]): Pick<ISelection, 'isNamed' | 'choices'>[] {
  const read = selections.filter(({ listsGraphs }) => !listsGraphs).flatMap(selection => sendable(selection) ?? []);
  const named = read.filter(({ isNamed }) => isNamed);
  const names = new Map(
    named.flatMap(({ choices }) => choices.graph?.terms ?? []).map(term => [formatTerm(term), term]),
  );
  const choices = named.every(each => each.choices.graph) ? { graph: { terms: [...names.values()] } } : {};
  return [
    ...(named.length < read.length ? [{ isNamed: false, choices: {} }] : []),
    ...(named.length > 0 ? [{ isNamed: true, choices }] : []),
  ];
}

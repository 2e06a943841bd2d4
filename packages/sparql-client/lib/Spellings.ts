import { equalValues, valueOf } from '@mapless/expressions/internal';
import type { IPattern } from '@mapless/model';
import { formatTerm, spellTerm } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { Endpoint } from './Endpoint';
import { isSendable, isString } from './syntax';

/** Whether a term is a literal such as a number or a date, which a server may match by value and spell in its own way. */
export function isTyped(term: RDF.Term): term is RDF.Literal {
  return term.termType === 'Literal' && !term.language && !isString(term);
}

/**
 * How an endpoint spells the query's typed literals. Virtuoso stores `true` and answers `"1"^^xsd:boolean`, which no
 * pattern with `true` would match. Such a literal gets the query's spelling in every answer, so that it stays one term.
 */
export class Spellings {
  /** The patterns whose object is a typed literal, by its datatype. */
  private readonly patterns = new Map<string, IPattern[]>();
  private readonly stored = new Map<IPattern, Promise<RDF.Term[]>>();

  public constructor(
    private readonly endpoint: Endpoint,
    patterns: readonly IPattern[],
  ) {
    for (const pattern of patterns) {
      const { predicate, object } = pattern;
      if (isTyped(object) && isSendable(object) && (predicate.termType === 'Variable' || isSendable(predicate))) {
        const { value: datatype } = object.datatype;
        this.patterns.set(datatype, [...(this.patterns.get(datatype) ?? []), pattern]);
      }
    }
  }

  /** The objects of an answer, each in the query's spelling if it has one. */
  public async respell(objects: readonly RDF.Term[]): Promise<RDF.Term[]> {
    const found = new Map<string, RDF.Term>();
    const result = [...objects];
    for (const [at, term] of objects.entries()) {
      if (isTyped(term) && this.patterns.has(term.datatype.value)) {
        const key = formatTerm(term);
        result[at] = found.get(key) ?? (await this.inQuery(term));
        found.set(key, result[at]);
      }
    }
    return result;
  }

  private async inQuery(literal: RDF.Literal): Promise<RDF.Term> {
    const value = valueOf(literal);
    const alike = this.patterns
      .get(literal.datatype.value)!
      .filter(({ object }) => equalValues(valueOf(object), value));
    for (const pattern of alike.some(({ object }) => object.equals(literal)) ? [] : alike) {
      const stored = await this.storedFor(pattern);
      if (stored.some(term => term.equals(literal)) && !stored.some(term => term.equals(pattern.object))) {
        return pattern.object;
      }
    }
    return literal;
  }

  /**
   * The objects of one subject that the endpoint finds with the pattern's literal, and that has an object of the
   * literal's datatype. The literal as it is stored is among them.
   */
  private storedFor(pattern: IPattern): Promise<RDF.Term[]> {
    if (!this.stored.has(pattern)) {
      const start = `?s ${pattern.predicate.termType === 'Variable' ? '?p' : spellTerm(pattern.predicate)}`;
      const literal = pattern.object as RDF.Literal;
      const found = `${start} ${spellTerm(literal)}, ?any FILTER(DATATYPE(?any) = ${spellTerm(literal.datatype)})`;
      const query = `SELECT ?o WHERE { { SELECT * WHERE { ${found} } LIMIT 1 } ${start} ?o }`;
      this.stored.set(
        pattern,
        this.endpoint.select(query).then(({ rows }) => rows.flatMap(row => row.o ?? [])),
      );
    }
    return this.stored.get(pattern)!;
  }
}

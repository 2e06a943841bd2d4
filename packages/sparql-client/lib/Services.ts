import type { Agent } from '@mapless/look-up/internal';
import type { IServiceOperation } from '@mapless/model';
import type { IServiceAnswer, IServiceCall, IServices } from '@mapless/model/internal';
import { withoutCredentials } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { batchOf, Endpoint } from './Endpoint';
import { isSendable } from './syntax';

/** Sends the `SERVICE` clauses of one query. */
export class Services implements IServices {
  private readonly endpoints = new Map<string, Endpoint>();

  /** @param onTrouble Hears of what goes wrong without failing the query. */
  public constructor(
    private readonly agent: Agent,
    private readonly onTrouble: (url: string, reason: string, isSilent: boolean) => void,
  ) {}

  public get batch(): number {
    return batchOf(this.agent);
  }

  public async ask({ operation, endpoint: name, values }: IServiceCall): Promise<IServiceAnswer> {
    const terms = values?.terms.filter(isSendable);
    if (terms?.length === 0 && !operation.silent) {
      return { rows: [] };
    }
    const endpoint = this.endpointOf(name, operation.endpoint.termType !== 'Variable');
    // A silent clause needs an answer even so, to tell whether it fails.
    const restriction = !terms
      ? ''
      : terms.length > 0
        ? await endpoint.values(values!.variable, terms)
        : 'FILTER(1 = 0)';
    try {
      const { rows, cut, problem } = await endpoint.select(queryOf(operation, restriction));
      if (problem && !cut) {
        this.onTrouble(endpoint.url, problem, false);
      }
      return cut ? { tooMuch: new Error(cut) } : { rows };
    } catch (error) {
      if (terms && terms.length > 1 && (await endpoint.mayAnswerLess(error))) {
        return { tooMuch: error as Error };
      }
      throw error;
    }
  }

  public onSilent({ value }: RDF.Term, reason: string): void {
    this.onTrouble(withoutCredentials(value), `SERVICE SILENT failed, and adds nothing: ${reason}`, true);
  }

  private endpointOf({ termType, value }: RDF.Term, isNamed: boolean): Endpoint {
    const key = `${isNamed} ${termType} ${value}`;
    if (!this.endpoints.has(key)) {
      // An endpoint that the query names has the user's trust, and one that a document names has none.
      const agent = this.agent.limitedTo({ trusted: isNamed, allow: url => this.agent.scope.check(url) });
      this.endpoints.set(key, new Endpoint(value, agent));
    }
    return this.endpoints.get(key)!;
  }
}

/** Wikidata's label service goes by the selected variables, and by the values in its own group. */
function queryOf({ text, variables, labelled }: IServiceOperation, restriction: string): string {
  return labelled
    ? `SELECT ${variables.map(name => `?${name}`).join(' ') || '*'} WHERE { ${restriction} ${text.slice(1)}`
    : `SELECT * WHERE { ${restriction && `${restriction} `}${text} }`;
}

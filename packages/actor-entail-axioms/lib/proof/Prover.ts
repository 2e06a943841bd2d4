import type { IQuery, NoticeFacts, Topic } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { IAxiom } from '../axioms';
import { Evidence } from './Evidence';
import { Proof } from './Proof';

/** A failed proof is tried again after one call for this many of its steps, so a long `VALUES` stays linear. */
const STEPS_PER_CALL = 200;

/** Knows when functional and inverse functional properties leave no room for a further row. */
export class Prover {
  /** Gone once the data has broken an axiom. */
  private evidence?: Evidence;
  private triedVersion = 0;
  private debt = 0;

  public constructor(
    private readonly query: IQuery,
    notify: (message: string, about: Topic, facts: NoticeFacts) => void,
  ) {
    this.evidence = new Evidence(query.patterns, violation => {
      if (this.evidence) {
        this.evidence = undefined;
        notify(`${violation}. --stop-early is off for this query.`, 'query', { kind: 'schema-violated', violation });
      }
    });
  }

  public add(triple: RDF.Quad): void {
    this.evidence?.add(triple);
  }

  public accept({ kind, term }: IAxiom): void {
    if (kind === 'functional' || kind === 'inverseFunctional') {
      this.evidence?.declare(term, kind);
    }
  }

  public isProved(): boolean {
    this.debt -= STEPS_PER_CALL;
    if (!this.evidence || this.evidence.version === this.triedVersion || this.debt > 0) {
      return false;
    }
    const proof = new Proof(this.evidence);
    if (proof.settle(this.query.operation)) {
      return true;
    }
    this.triedVersion = this.evidence.version;
    this.debt = proof.steps;
    return false;
  }
}

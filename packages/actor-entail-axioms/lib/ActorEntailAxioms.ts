import type { IActionEntail, IActorEntailArgs, IActorEntailOutput } from '@mapless/bus-entail';
import { ActorEntail } from '@mapless/bus-entail';
import { Reasoner } from './Reasoner';
import { CONSTRUCTS } from './vocabulary';

export class ActorEntailAxioms extends ActorEntail {
  private readonly constructs: ReadonlySet<string>;

  public constructor(args: IActorEntailAxiomsArgs) {
    super(args);
    this.constructs = new Set(args.constructs);
    const unknown = [...this.constructs].find(name => !CONSTRUCTS.includes(name));
    if (unknown !== undefined) {
      throw new Error(`${this.name} has no construct "${unknown}". There are: ${CONSTRUCTS.join(', ')}.`);
    }
  }

  public async run(action: IActionEntail): Promise<IActorEntailOutput> {
    const { constructs } = this;
    return {
      entailment: { derives: constructs.size > 0, createReasoner: task => new Reasoner(constructs, action, task) },
    };
  }
}

export interface IActorEntailAxiomsArgs extends IActorEntailArgs {
  /** The terms of RDFS and OWL to reason with, by their local names. */
  constructs?: string[];
}

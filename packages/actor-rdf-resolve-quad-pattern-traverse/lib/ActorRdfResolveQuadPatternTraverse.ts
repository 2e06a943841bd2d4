import type { IAction2, IBus2, IOutput2, ISource2 } from './comunica2';
import { SOURCE, SOURCE_IDS } from './comunica2';
import { GrowingStore } from './GrowingStore';
import { reachedQuads } from './reachedQuads';

/**
 * Answers the quad patterns of a Comunica 2 query from one traversal for each source of the type `traverse`. It has
 * the shape of that generation's actors without their base class, so that the two generations never have to meet.
 */
export class ActorRdfResolveQuadPatternTraverse {
  public readonly name: string;
  private readonly bus: IBus2;
  /** By query, and then by source. */
  private readonly stores = new WeakMap<object, Map<ISource2, Promise<GrowingStore>>>();

  public constructor(args: IActorRdfResolveQuadPatternTraverseArgs) {
    this.name = args.name;
    this.bus = args.bus;
    this.bus.subscribe(this);
    this.bus.addDependencies(this, args.beforeActors ?? []);
  }

  public async test({ context }: IAction2): Promise<boolean> {
    if (context.get<ISource2>(SOURCE)?.type !== 'traverse') {
      throw new Error(`${this.name} needs a single source of the type traverse.`);
    }
    return true;
  }

  public async run({ pattern, context }: IAction2): Promise<IOutput2> {
    const query = context.get<object>(SOURCE_IDS) ?? context;
    const source = context.get<ISource2>(SOURCE)!;
    const stores = this.stores.get(query) ?? new Map<ISource2, Promise<GrowingStore>>();
    this.stores.set(query, stores);
    const store = stores.get(source) ?? reachedQuads(source, context).then(quads => new GrowingStore(quads));
    stores.set(source, store);
    return { data: (await store).match(pattern) };
  }

  public runObservable(action: IAction2): Promise<IOutput2> {
    const output = this.run(action);
    this.bus.onRun(this, action, output);
    return output;
  }

  /** Comunica's runner calls this and `deinitialize` on every actor. */
  public async initialize(): Promise<void> {}

  public async deinitialize(): Promise<void> {}
}

export interface IActorRdfResolveQuadPatternTraverseArgs {
  name: string;
  bus: IBus2;
  /** Actors that would take a source of any type. */
  beforeActors?: object[];
}

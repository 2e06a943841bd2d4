import type {
  IActionPlanPatterns,
  IActorPlanPatternsArgs,
  IActorPlanPatternsOutput,
  MediatorPlanPatterns,
} from '@mapless/bus-plan-patterns';
import { ActorPlanPatterns } from '@mapless/bus-plan-patterns';
import { adaptivePlanner } from './adaptivePlanner';

export class ActorPlanPatternsAdaptive extends ActorPlanPatterns {
  private readonly mediatorPlanPatterns: MediatorPlanPatterns;
  private readonly start: string;

  public constructor(args: IActorPlanPatternsAdaptiveArgs) {
    super(args);
    this.mediatorPlanPatterns = args.mediatorPlanPatterns;
    this.start = args.start;
  }

  public async run(action: IActionPlanPatterns): Promise<IActorPlanPatternsOutput> {
    const { planner } = await this.mediatorPlanPatterns.mediate({ ...action, strategy: this.start });
    return { planner: adaptivePlanner(planner, action.metadata) };
  }
}

export interface IActorPlanPatternsAdaptiveArgs extends IActorPlanPatternsArgs {
  mediatorPlanPatterns: MediatorPlanPatterns;
  /**
   * The planner whose order holds until counts tell otherwise.
   * @default {zero-knowledge}
   */
  start: string;
}

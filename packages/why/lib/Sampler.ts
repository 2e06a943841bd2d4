import type { IJoiner } from '@mapless/evaluation';
import { symmetricHashJoin, WAIT } from '@mapless/evaluation';
import type { Dataset, Dictionary, IEnvironment } from '@mapless/evaluation/internal';
import { compileQuery, isLocal } from '@mapless/evaluation/internal';
import { BlankNodes } from '@mapless/expressions/internal';
import type { IPlanner, Operation, Values } from '@mapless/model';

const JOINER: IJoiner = {
  defaultPlan: 'written',
  appliesConditions: true,
  join: task => symmetricHashJoin(task.inputs, task.blank, { ...task, plan: task.plan() }),
};
const PLANNER: IPlanner = { plan: operands => ({ steps: operands.map((_, operand) => ({ operand, rule: '' })) }) };

function cannotTell(): never {
  throw new Error('Not known from the tables alone');
}

/** Evaluates parts of a query over the tables that its run has filled. It asks no server and no function of the user's. */
export class Sampler {
  private readonly environment: IEnvironment;
  private readonly deadline: number;

  public constructor(
    private readonly dataset: Dataset,
    private readonly dictionary: Dictionary,
    budgetMs: number,
  ) {
    const deadline = (this.deadline = performance.now() + budgetMs);
    dataset.end();
    const claim = (): unknown => performance.now() < deadline || cannotTell();
    this.environment = {
      ...{ dataset, dictionary, joiner: JOINER, planner: PLANNER, optimize: true, countsSolutions: false },
      maxPlanningMs: budgetMs,
      shared: { blankNodes: new BlankNodes(), warn() {}, claim },
      until: cannotTell,
      compute: cannotTell,
      rest: () => (claim(), [].values() as never),
      services: { batch: 1, ask: cannotTell, onSilent() {} },
      onLimit() {},
    };
  }

  /** The first solutions, as the values of some variables. Nothing if that cannot be told in time. */
  public sample(operation: Operation, variables: string[] = [], limit = 1): Values[] | undefined {
    const rows: Values[] = [];
    try {
      if (performance.now() > this.deadline || !isLocal(operation)) {
        return undefined;
      }
      const query = { operation, variables, patterns: [], pathPatterns: [], iris: [] };
      const { solutions, slots } = compileQuery(query, this.environment);
      for (const solution of solutions) {
        if (solution === WAIT) {
          this.dataset.clock.now++;
          this.environment.shared.claim!(0);
        } else if (rows.push(slots.map(slot => this.dictionary.term(solution.terms[slot]))) === limit) {
          break;
        }
      }
      return rows;
    } catch {
      // An explanation that cannot be had must not fail the answer.
      return undefined;
    }
  }
}

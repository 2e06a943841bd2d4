import type { Demands } from '@mapless/demand/internal';
import { questionOf } from '@mapless/demand/internal';
import type { IAnswered, IPatternDemand } from '@mapless/model';

type Answerer = Omit<IAnswered, 'pattern'>;

/** Tells, by the end of the run, whether an answer that was asked for has come. */
interface IOutcome {
  readonly hasAnswer: boolean;
}

/** Notes which endpoint or index has answered for which pattern. */
export class Credits {
  private readonly answerers = new Map<string, Answerer & { questions: Map<string, IOutcome> }>();

  public add(demand: IPatternDemand, { by, date }: Answerer, outcome: IOutcome = { hasAnswer: true }): void {
    const known = this.answerers.get(by) ?? this.answerers.set(by, { by, date, questions: new Map() }).get(by)!;
    known.questions.set(questionOf(demand), outcome);
  }

  /** By the answerer's URL, and then in the order of the query. */
  public report(demands: Demands): IAnswered[] {
    return [...this.answerers.values()]
      .sort((left, right) => (left.by < right.by ? -1 : 1))
      .flatMap(({ by, date, questions }) => {
        const answered = [...questions].flatMap(([question, { hasAnswer }]) => (hasAnswer ? question : []));
        return demands.patternsAsking(new Set(answered)).map(pattern => ({ pattern, by, ...(date && { date }) }));
      });
  }
}

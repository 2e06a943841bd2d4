import type { Bindings, BindingsStream } from '@comunica/types';
import type { Algebra } from '@comunica/utils-algebra';
import { AlgebraFactory } from '@comunica/utils-algebra';
import { variablesInScope } from '@mapless/actor-optimize-query-operation-traverse/internal/algebra/inScope';
import type { IFailure, IReport } from '@mapless/model';
import { formatPattern, isHttpIri, messageOf } from '@mapless/model';
import type { KeptCopies } from '@mapless/model/internal';
import { withHooks } from '@mapless/model/internal';
import { patternsIn } from '../missedMatches/positions';
import type { IStep, IWalk } from '../missedMatches/steps';
import type { IUpdateContext, IUpdateEngine } from '../options';
import { isMissing, statusOf } from '../statuses';
import { urlsOf } from '../terms';
import type { Copies } from './Copies';

const ALGEBRA = new AlgebraFactory();

/** Answers the graph patterns of an update as queries, over the copies. */
export class Walks {
  /** The triples of the sources that are no documents of the Web, by their lines, each with its source. */
  public readonly readOnly = new Map<string, string>();

  /** @param joinLooksUp The join makes its own look-ups, as the iterator does. */
  public constructor(
    private readonly copies: Copies,
    private readonly context: IUpdateContext,
    private readonly engine: Pick<IUpdateEngine, 'run'>,
    private readonly joinLooksUp: boolean,
  ) {}

  public get hasSeeds(): boolean {
    return [this.context.sources ?? []].flat().length > 0;
  }

  /**
   * The solutions of a pattern. The walk is added to those of the step.
   * @param named The documents that the operation's templates name, which need not exist yet.
   */
  public async solutionsOf(where: Algebra.Operation, step: IStep, named: ReadonlySet<string>): Promise<Bindings[]> {
    const from = where.type === 'from' ? (where as Algebra.From) : undefined;
    const pattern = from?.input ?? where;
    const select = ALGEBRA.createProject(pattern, variablesInScope(pattern));
    const absent: IFailure[] = [];
    const result = await this.engine.run(from ? ({ ...from, input: select } as Algebra.Operation) : select, {
      ...withHooks(this.context, {
        copies: this.lookUpsFor(pattern, named, absent),
        onTriples: ({ url, named: isDocument, quads }) => {
          if (!isDocument || !isHttpIri(url)) {
            quads.forEach(quad => this.readOnly.set(formatPattern(quad), url));
          }
        },
      }),
      ...(step.operation.baseIRI && { baseIRI: step.operation.baseIRI }),
      onReport: (report: IReport) =>
        step.walks.push(this.walkOf(pattern, { ...report, failures: [...absent, ...report.failures] })),
    });
    return (await (result as { execute(): Promise<BindingsStream> }).execute()).toArray();
  }

  /**
   * A query fails if none of its seeds exists. To an update, a seed that its own pattern names is just empty then.
   * @param absent Gets those seeds, which the user is told of all the same.
   */
  private lookUpsFor(pattern: Algebra.Operation, named: ReadonlySet<string>, absent: IFailure[]): KeptCopies {
    const { strict, onFailure } = this.context;
    const patterns = this.hasSeeds || strict ? [] : patternsIn(pattern).map(position => position.pattern);
    const ownSeeds = new Set(urlsOf(patterns.flatMap(({ subject, object }) => [subject, object])));
    return (url, fetch) => {
      const noteAbsence = (error: unknown): never => {
        if (isMissing(error) && ownSeeds.has(url) && !named.has(url)) {
          absent.push({ url, reason: messageOf(error), status: statusOf(error) });
          onFailure?.(absent.at(-1)!);
        }
        throw error;
      };
      return this.copies.lookUp(url, () => fetch().catch(noteAbsence), named.has(url) || ownSeeds.has(url));
    };
  }

  private walkOf(where: Algebra.Operation, report: IReport): IWalk {
    const { joinLooksUp, copies } = this;
    const unread = report.failures.filter(failure => !(isMissing(failure) && copies.missing.has(failure.url)));
    // Such a join tells of no open pattern, though each pattern can have matches that it does not find.
    const open = joinLooksUp && { openPatterns: [...new Set(patternsIn(where).map(({ text }) => text))] };
    return { where, report: { ...report, ...open }, unread, joinLooksUp };
  }
}

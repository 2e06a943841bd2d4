import type { Bindings, BindingsStream } from '@comunica/types';
import type { Algebra } from '@comunica/utils-algebra';
import { AlgebraFactory } from '@comunica/utils-algebra';
import { variablesInScope } from '@mapless/actor-optimize-query-operation-traverse/lib/internal';
import type { IReport } from '@mapless/model';
import { formatPattern, isHttpIri } from '@mapless/model';
import { withHooks } from '@mapless/model/lib/internal';
import { patternsIn } from '../missedMatches/positions';
import type { IStep } from '../missedMatches/steps';
import type { IUpdateContext, IUpdateEngine } from '../options';
import { isMissing } from '../statuses';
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
    const { copies } = this;
    const from = where.type === 'from' ? (where as Algebra.From) : undefined;
    const pattern = from?.input ?? where;
    const select = ALGEBRA.createProject(pattern, variablesInScope(pattern));
    // A query fails if none of its seeds exists. To an update, a seed that its own pattern names is just absent.
    const terms = this.hasSeeds ? [] : patternsIn(pattern).flatMap(each => [each.pattern.subject, each.pattern.object]);
    const mentioned = new Set(urlsOf(terms));
    const { baseIRI } = step.operation;
    const result = await this.engine.run(from ? ({ ...from, input: select } as Algebra.Operation) : select, {
      ...withHooks(this.context, {
        copies: (url, fetch) => copies.lookUp(url, fetch, named.has(url) || mentioned.has(url)),
        onTriples: ({ url, named: isDocument, quads }) => {
          if (!isDocument || !isHttpIri(url)) {
            quads.forEach(quad => this.readOnly.set(formatPattern(quad), url));
          }
        },
      }),
      ...(baseIRI && { baseIRI }),
      onReport: (report: IReport) => {
        const unread = report.failures.filter(failure => !(isMissing(failure) && copies.missing.has(failure.url)));
        // Such a join tells of no open pattern, though each can have matches that it does not find.
        const isBlind = this.joinLooksUp;
        const openPatterns = isBlind && { openPatterns: [...new Set(patternsIn(pattern).map(({ text }) => text))] };
        step.walks.push({ where: pattern, report: { ...report, ...openPatterns }, unread, joinLooksUp: isBlind });
      },
    });
    return (await (result as { execute(): Promise<BindingsStream> }).execute()).toArray();
  }
}

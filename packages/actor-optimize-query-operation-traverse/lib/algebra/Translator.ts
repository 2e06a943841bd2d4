import type { Algebra } from '@comunica/utils-algebra';
import type { IAggregate, IArguments, IExpression, IOrderKey, IPattern, Operation, Path } from '@mapless/model';
import { UsageError } from '@mapless/model';
import { certainVariables, variablesOfTerm } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';
import type { Semantics } from '../values/Semantics';
import { constraintOf } from './constraints';
import { onFreshStack } from './freshStack';
import { known } from './known';
import { LABEL_SERVICE } from './labelService';

/** Translates Comunica's algebra into operations, and notes on the way what the link rules and the seeds go by. */
export class Translator {
  public readonly patterns: IPattern[] = [];
  public readonly pathPatterns: IPattern[] = [];
  public readonly iris = new Set<string>();
  private existsCount = 0;

  public constructor(
    private readonly semantics: Semantics,
    private readonly root: Algebra.Operation,
  ) {}

  public async translate(operation: Algebra.Operation): Promise<Operation> {
    await onFreshStack();
    const node = known(operation);
    switch (node.type) {
      case 'nop':
        return { type: 'join', inputs: [] };
      case 'bgp':
        return { type: 'join', inputs: await this.translateAll(node.patterns) };
      case 'pattern': {
        const pattern = { subject: node.subject, predicate: node.predicate, object: node.object };
        this.patterns.push(pattern);
        this.noteIris(node.subject, node.object);
        return inGraph({ type: 'pattern', pattern }, node.graph);
      }
      case 'path': {
        const { subject, object } = node;
        this.noteIris(subject, object);
        return inGraph({ type: 'path', subject, path: this.path(node.predicate), object }, node.graph);
      }
      case 'values': {
        const variables = names(node.variables);
        const rows = node.bindings.map(row =>
          variables.map(name => (Object.hasOwn(row, name) ? row[name] : undefined)),
        );
        // The `VALUES` of a caller's table names the columns that no pattern uses.
        const { noSeeds = [] } = operation as { noSeeds?: string[] };
        const isSeeding = variables.map(name => !noSeeds.includes(name));
        rows.forEach(row => this.noteIris(...row.filter((_, at) => isSeeding[at])));
        return { type: 'values', variables, rows };
      }
      case 'service': {
        const { semantics, root } = this;
        const certain = certainVariables(await new ServiceTranslator(semantics, root).translate(node.input));
        const { serviceOf } = await import('./services');
        return serviceOf(node, await semantics.text(node.input), [...certain], root, semantics.written);
      }
      case 'join':
      case 'union':
        return { type: node.type, inputs: await this.translateAll(node.input) };
      case 'leftjoin': {
        const [input, right] = await this.translateAll(node.input);
        return {
          type: 'optional',
          input,
          right,
          condition: node.expression && (await this.condition(node.expression)),
        };
      }
      case 'minus': {
        const [input, right] = await this.translateAll(node.input);
        return { type: 'minus', input, right };
      }
      case 'graph':
        return inGraph(await this.translate(node.input), node.name);
      case 'filter':
        return {
          type: 'filter',
          input: await this.translate(node.input),
          condition: await this.condition(node.expression),
        };
      case 'extend': {
        const input = await this.translate(node.input);
        return { type: 'extend', input, variable: node.variable.value, expression: await this.value(node.expression) };
      }
      case 'group': {
        const input = await this.translate(node.input);
        const aggregates = await inTurn(node.aggregates, aggregate => this.aggregate(aggregate));
        return { type: 'group', input, keys: names(node.variables), aggregates };
      }
      case 'orderby': {
        const input = await this.translate(node.input);
        const keys = await inTurn(node.expressions, expression => this.orderKey(expression));
        return { type: 'order', input, keys, ...(await this.semantics.order()) };
      }
      case 'project':
        return { type: 'project', input: await this.translate(node.input), variables: names(node.variables) };
      // REDUCED may keep any duplicates. Keeping none is what does not depend on their order.
      case 'reduced':
      case 'distinct':
        return { type: 'distinct', input: await this.translate(node.input) };
      case 'slice':
        return {
          type: 'slice',
          input: await this.translate(node.input),
          offset: node.start,
          limit: node.length ?? Infinity,
        };
      default:
        throw new UsageError(
          `Mapless only reads, and has no "${operation.type}" operation. ` +
            'It answers SELECT, ASK, CONSTRUCT and DESCRIBE queries.',
        );
    }
  }

  public noteIris(...terms: (RDF.Term | undefined)[]): void {
    terms.filter(term => term?.termType === 'NamedNode').forEach(term => this.iris.add(term.value));
  }

  private translateAll(operations: readonly Algebra.Operation[]): Promise<Operation[]> {
    return inTurn(operations, operation => this.translate(operation));
  }

  private path(symbol: Algebra.Operation): Path {
    const node = known(symbol);
    const note = (predicate: RDF.Term, except?: string[]): void => {
      const { terms } = this.semantics;
      const pattern = { subject: terms.variable('s'), predicate, object: terms.variable('o'), except };
      this.patterns.push(pattern);
      this.pathPatterns.push(pattern);
    };
    switch (node.type) {
      case 'link':
        note(node.iri);
        return { type: 'link', predicate: node.iri };
      case 'nps':
        note(this.semantics.terms.variable('p'), names(node.iris));
        return { type: 'except', predicates: names(node.iris) };
      case 'inv':
        return { type: 'inverse', path: this.path(node.path) };
      case 'seq':
      case 'alt':
        return {
          type: node.type === 'seq' ? 'sequence' : 'alternative',
          paths: node.input.map(part => this.path(part)),
        };
      case 'ZeroOrMorePath':
      case 'OneOrMorePath':
      case 'ZeroOrOnePath':
        return { type: 'repeat', path: this.path(node.path), modifier: MODIFIERS[node.type] };
      default:
        throw new UsageError(`"${symbol.type}" is not a property path.`);
    }
  }

  private async condition(source: Algebra.Expression): Promise<IExpression<boolean>> {
    const { expression, ...read } = await this.withoutExists(source);
    return {
      ...(await this.semantics.condition(expression, read.variables)),
      ...read,
      implies: constraintOf(expression),
    };
  }

  private async value(source: Algebra.Expression): Promise<IExpression> {
    const { expression, ...read } = await this.withoutExists(source);
    return { ...(await this.semantics.value(expression, read.variables)), ...read };
  }

  private async orderKey(source: Algebra.Expression): Promise<IOrderKey> {
    const node = known(source);
    const descending = node.type === 'expression' && node.subType === 'operator' && node.operator === 'desc';
    return { expression: await this.value(descending ? node.args[0] : source), descending };
  }

  private async aggregate(source: Algebra.BoundAggregate): Promise<IAggregate> {
    const { expression, ...read } = await this.withoutExists(source.expression);
    const computation = await this.semantics.aggregate({ ...source, expression }, read.variables);
    return { ...read, ...computation, variable: source.variable.value };
  }

  /** Replaces each `EXISTS` by a variable, since its truth comes from the walk and not from the evaluator. */
  private async withoutExists(source: Algebra.Expression): Promise<IArguments & { expression: Algebra.Expression }> {
    const { algebra, terms } = this.semantics;
    const variables = new Set<string>();
    const exists: IArguments['exists'] = [];
    const rewrite = async (expression: Algebra.Expression): Promise<Algebra.Expression> => {
      const node = known(expression);
      if (node.type === 'expression' && node.subType === 'existence') {
        const variable = `@exists${this.existsCount++}`;
        variables.add(variable);
        exists.push({ variable, pattern: await this.translate(node.input) });
        const verdict = algebra.createTermExpression(terms.variable(variable));
        return node.not ? algebra.createOperatorExpression('!', [verdict]) : verdict;
      }
      if ('term' in node) {
        variablesOfTerm(node.term).forEach(name => variables.add(name));
      }
      return 'args' in node
        ? ({ ...expression, args: await inTurn(node.args, rewrite) } as Algebra.Expression)
        : expression;
    };
    return { expression: await rewrite(source), variables: [...variables], exists };
  }
}

/**
 * Translates only as much of a `SERVICE`'s pattern as tells which variables it is sure to bind. The expressions are
 * left out, since the endpoint may have functions that Mapless lacks.
 */
class ServiceTranslator extends Translator {
  public override async translate(operation: Algebra.Operation): Promise<Operation> {
    await onFreshStack();
    const node = known(operation);
    const nothing: Operation = { type: 'join', inputs: [] };
    switch (node.type) {
      case 'filter':
      case 'extend':
      case 'orderby':
        return this.translate(node.input);
      case 'leftjoin':
      case 'minus':
        return this.translate(node.input[0]);
      case 'group':
        return super.translate({ ...operation, aggregates: [] } as Algebra.Operation);
      case 'service':
        return node.silent || node.name.value === LABEL_SERVICE ? nothing : this.translate(node.input);
      // The rows of a subquery with LIMIT could differ from one request to the next.
      case 'slice':
        return nothing;
      default:
        return super.translate(operation);
    }
  }
}

const MODIFIERS = { ZeroOrMorePath: '*', OneOrMorePath: '+', ZeroOrOnePath: '?' } as const;

export function names(terms: readonly RDF.Term[]): string[] {
  return terms.map(term => term.value);
}

function inGraph(input: Operation, name: RDF.Term): Operation {
  return name.termType === 'DefaultGraph' ? input : { type: 'graph', input, name };
}

/** One after the other, so that patterns and seeds are noted in the order of the query. */
async function inTurn<T, R>(items: readonly T[], map: (item: T) => Promise<R>): Promise<R[]> {
  await onFreshStack();
  const results: R[] = [];
  for (const item of items) {
    results.push(await map(item));
  }
  return results;
}

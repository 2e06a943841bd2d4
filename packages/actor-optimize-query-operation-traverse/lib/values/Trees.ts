import { KeysInitQuery } from '@comunica/context-entries';
import type { ComunicaDataFactory, IActionContext } from '@comunica/types';
import type { Algebra } from '@comunica/utils-algebra';
import { AlgebraFactory } from '@comunica/utils-algebra';
import { flatCall, FUNCTIONS, prepareFunction } from '@mapless/expressions/internal';
import { messageOf, UsageError, variablesOf, XSD } from '@mapless/model';
import type { Expression } from '@mapless/model/internal';
import { lexicalDateTime } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';
import { onFreshStack } from '../algebra/freshStack';
import { known } from '../algebra/known';
import type { ComunicaValues } from './ComunicaValues';
import { unknownFunction } from './ComunicaValues';
import { extensionFor } from './extensions';
import type { UserActors } from './UserActors';

/** The casts that Comunica has. An extension function may take the IRI of any other. */
const RESERVED =
  /#(?:string|boolean|integer|decimal|float|double|dateTime|date|time|(?:dayTimeD|yearMonthD|d)uration)$/u;

/** Translates Comunica's expressions into trees, and finds who computes each function. */
export class Trees {
  private readonly terms: ComunicaDataFactory;

  /** @param onFailure Takes what an extension function throws, which is then an error of that call only. */
  public constructor(
    private readonly context: IActionContext,
    private readonly users: UserActors,
    private readonly comunica: ComunicaValues,
    private readonly onFailure?: (message: string) => void,
  ) {
    this.terms = context.getSafe(KeysInitQuery.dataFactory);
  }

  /** @param source Without `EXISTS`. */
  public async translate(source: Algebra.Expression): Promise<Expression> {
    const node = known(source);
    if (node.type === 'expression' && node.subType === 'term') {
      return termTree(node.term);
    }
    if (node.type !== 'expression' || (node.subType !== 'operator' && node.subType !== 'named')) {
      throw new UsageError(`Error in the query: an expression cannot hold "${source.subType}" in this place.`);
    }
    const name = node.subType === 'named' ? node.name.value : node.operator;
    const args: Expression[] = [];
    await onFreshStack();
    for (const arg of node.args) {
      args.push(await this.translate(arg));
    }
    if (await this.users.haveFunction(name, node.args)) {
      return this.byActor(name, source, node.args, args);
    }
    const isFree = node.subType === 'named' && !(name.startsWith(XSD) && RESERVED.test(name));
    const extension = isFree && (await extensionFor(this.context, node.name));
    if (!extension) {
      await prepareFunction(name);
      return this.builtIn(name, args);
    }
    const { onFailure } = this;
    const lenient: typeof extension = (terms, solution) =>
      extension(terms, solution).catch(error => void onFailure!(messageOf(error)));
    return { type: 'external', name, args, pure: false, call: onFailure ? lenient : extension };
  }

  private builtIn(name: string, args: Expression[]): Expression {
    if (name === 'now') {
      const lexical = lexicalDateTime(this.context.getSafe(KeysInitQuery.queryTimestamp));
      return { type: 'constant', term: this.terms.literal(lexical, this.terms.namedNode(`${XSD}dateTime`)) };
    }
    const arity = FUNCTIONS.get(name)?.arity;
    if (!arity) {
      throw unknownFunction(name);
    }
    if (args.length < arity[0] || args.length > arity[1]) {
      throw new UsageError(`Error in the query: <${name}> cannot take ${args.length} arguments.`);
    }
    const base = this.context.get(KeysInitQuery.baseIRI);
    if (base && (name === 'iri' || name === 'uri')) {
      args.push({ type: 'constant', term: this.terms.literal(base) });
    }
    return flatCall(name, args);
  }

  /** The actor sees constants as they are written, and a variable for each other argument. */
  private async byActor(
    name: string,
    source: Algebra.Expression,
    written: Algebra.Expression[],
    args: Expression[],
  ): Promise<Expression> {
    const algebra = new AlgebraFactory(this.terms);
    const names = args.map((_, position) => `argument${position}`);
    const standIns = args.map(({ type }, at) =>
      type === 'constant' ? written[at] : algebra.createTermExpression(this.terms.variable(names[at])),
    );
    const call = await this.comunica.value({ ...source, args: standIns } as Algebra.Expression, names);
    return { type: 'external', name, args, pure: false, call };
  }
}

function termTree(term: RDF.Term): Expression {
  if (term.termType === 'Quad' && (variablesOf(term).length > 0 || term.subject.termType !== 'NamedNode')) {
    return { type: 'call', name: 'triple', args: [term.subject, term.predicate, term.object].map(termTree) };
  }
  return term.termType === 'Variable' ? { type: 'variable', name: term.value } : { type: 'constant', term };
}

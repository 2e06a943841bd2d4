import type { Bindings } from '@comunica/types';
import type { Algebra } from '@comunica/utils-algebra';
import type { IOptions, IQuery, Operation, Path } from '@mapless/model';
import { variablesOf } from '@mapless/model';
import type { Expression } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';
import type { Semantics } from '../values/Semantics';
import { variablesInScope } from './inScope';
import { withInitialBindings } from './initialBindings';
import { known } from './known';
import { normalize } from './normalize';
import { names, Translator } from './Translator';

export interface ITranslation {
  query: IQuery;
  /** The part of the algebra that `query` stands for. */
  pattern: Algebra.Operation;
  /** Puts Comunica's operators for the query form on top of the pattern. */
  around(pattern: Algebra.Operation): Algebra.Operation;
}

type Form = Pick<IQuery, 'operation' | 'variables' | 'demanding'> & Pick<ITranslation, 'around'>;

/** Splits a query into its solutions, which the traversal gives, and its form, which Comunica applies to them. */
export async function translateQuery(
  given: Algebra.Operation,
  semantics: Semantics,
  { initialBindings, describe: describing }: { initialBindings?: Bindings } & Pick<IOptions, 'describe'> = {},
): Promise<ITranslation> {
  const plain = normalize(given, semantics.terms);
  const root = initialBindings ? withInitialBindings(plain, initialBindings, semantics.terms) : plain;
  return root.type === 'reached'
    ? reached(root as IReached, semantics)
    : translateForm(root, semantics, describing === 'bounded');
}

/** Stands for all triples of the documents that a query reaches, for an engine that evaluates the query itself. */
interface IReached extends Algebra.Operation {
  input: Algebra.Operation;
  /** Each triple is also given with every graph that it is in, as `?g`. */
  graphs: boolean;
}

async function reached({ input, graphs }: IReached, semantics: Semantics): Promise<ITranslation> {
  const { query } = await translateForm(input, semantics);
  const variables = ['s', 'p', 'o', 'g'];
  const [subject, predicate, object, name] = variables.map(variable => semantics.terms.variable(variable));
  const triples: Operation = { type: 'pattern', pattern: { subject, predicate, object } };
  const operation: Operation = graphs
    ? { type: 'union', inputs: [triples, { type: 'graph', input: triples, name }] }
    : triples;
  return {
    query: { ...query, operation, written: query.operation, variables, dataset: undefined },
    pattern: semantics.algebra.createNop(),
    around: source => source,
  };
}

async function translateForm(root: Algebra.Operation, semantics: Semantics, isBounded = false): Promise<ITranslation> {
  const top = known(root);
  const body = top.type === 'from' ? top.input : root;
  const modifier = known(body);
  const form = known(modifier.type === 'slice' ? modifier.input : body);
  const translator = new Translator(semantics, root);

  let pattern = body;
  if (form.type === 'ask' || form.type === 'construct' || form.type === 'describe') {
    // The parser puts LIMIT around the form, but it counts solutions, not triples.
    pattern = modifier.type === 'slice' ? ({ ...body, input: form.input } as Algebra.Operation) : form.input;
  }
  if (form.type === 'describe') {
    translator.noteIris(...form.terms);
  }
  const input = await translator.translate(pattern);
  const { around, ...solutions } = ((): Form => {
    switch (form.type) {
      case 'ask': {
        const first: Operation = { type: 'slice', input, offset: 0, limit: 1 };
        return { operation: first, variables: [], around: source => semantics.algebra.createAsk(source) };
      }
      case 'construct':
        return construct(input, form.template, semantics);
      case 'describe':
        return describe(input, form.terms, isBounded, semantics);
      default:
        return { operation: input, variables: names(selected(pattern)), around: source => source };
    }
  })();
  const { patterns, pathPatterns, iris } = translator;
  const dataset = top.type === 'from' ? { default: top.default, named: top.named } : undefined;
  return { query: { ...solutions, patterns, pathPatterns, iris: [...iris], dataset }, pattern, around };
}

/** The variables of a row, in the query's order. Comunica's list would put `?1` first, and lose `?__proto__`. */
function selected(operation: Algebra.Operation): RDF.Variable[] {
  const node = known(operation);
  if (node.type === 'slice' || node.type === 'distinct' || node.type === 'reduced') {
    return selected(node.input);
  }
  return node.type === 'project'
    ? [...new Map(node.variables.map(variable => [variable.value, variable])).values()]
    : variablesInScope(operation);
}

/** The kinds of term that RDF allows in the first two places of a triple, and of a triple term. */
const ALLOWED = { subject: ['NamedNode', 'BlankNode'], predicate: ['NamedNode'] };

function construct(input: Operation, template: readonly Algebra.Pattern[], semantics: Semantics): Form {
  const { algebra, terms } = semantics;
  let operation = input;
  const derived = new Set<string>();
  // A triple with a literal subject, say, is to be left out. Comunica leaves out those with an unbound variable.
  const restricted = (term: RDF.Term, place: keyof typeof ALLOWED): RDF.Term => {
    if (term.termType !== 'Variable') {
      return ALLOWED[place].includes(term.termType) ? separated(term) : terms.variable('@never');
    }
    const variable = `@${place} ${term.value}`;
    if (!derived.has(variable)) {
      derived.add(variable);
      const tests = ALLOWED[place].map(kind =>
        call(kind === 'NamedNode' ? 'isiri' : 'isblank', variableOf(term.value)),
      );
      const tree = call('if', call('||', tests[0], tests.at(-1)!), variableOf(term.value), variableOf('@never'));
      operation = { type: 'extend', input: operation, variable, expression: semantics.expressionOf(tree) };
    }
    return terms.variable(variable);
  };
  // Comunica appends a number to these labels, and the 10th `_:b1` must not be the first `_:b11`.
  const separated = (term: RDF.Term): RDF.Term => {
    if (term.termType === 'Quad') {
      return terms.quad(...(legal(term) as [RDF.Quad_Subject, RDF.Quad_Predicate, RDF.Quad_Object]));
    }
    return term.termType === 'BlankNode' ? terms.blankNode(`${term.value}_`) : term;
  };
  const legal = ({ subject, predicate, object }: RDF.BaseQuad): [RDF.Term, RDF.Term, RDF.Term] => [
    restricted(subject, 'subject'),
    restricted(predicate, 'predicate'),
    separated(object),
  ];
  const triples = template.map(triple => algebra.createPattern(...legal(triple), triple.graph));
  return { operation, variables: [...new Set(triples.flatMap(variablesOf))], around: graphOf(triples, algebra) };
}

const TO_BLANK_NODES: Path = { type: 'repeat', modifier: '*', path: { type: 'except', predicates: [], toBlank: true } };

/**
 * The triples that have a described resource as their subject. They are read from the documents, not followed.
 * @param isBounded Also those of each blank node that is an object of these triples, and so on.
 */
function describe(input: Operation, described: readonly RDF.Term[], isBounded: boolean, semantics: Semantics): Form {
  const { algebra, terms } = semantics;
  const [subject, predicate, object] = ['@s', '@p', '@o'].map(name => terms.variable(name));
  const about = (resource: RDF.Term, ...resources: Operation[]): Operation => ({
    type: 'join',
    inputs: [...resources, { type: 'pattern', pattern: { subject: resource, predicate, object } }],
  });
  const values = (variable: string, rows: readonly RDF.Term[]): Operation => ({
    type: 'values',
    variables: [variable],
    rows: rows.map(term => [term]),
  });

  /** Each resource as a pattern has it, with the solutions that bind `@s` to it. */
  const resources = described
    .filter(term => term.termType !== 'Variable')
    .map((iri): [RDF.Term, Operation] => [iri, values('@s', [iri])]);
  const variables = names(described.filter(term => term.termType === 'Variable'));
  if (variables.length > 0) {
    // Each solution is taken once for each described variable, which `@which` names.
    const each: Operation = {
      type: 'join',
      inputs: [
        input,
        values(
          '@which',
          variables.map(name => terms.literal(name)),
        ),
      ],
    };
    const choices = variables.map(name => {
      const isChosen = call('sameterm', variableOf('@which'), { type: 'constant', term: terms.literal(name) });
      return call('if', isChosen, variableOf(name), variableOf('@never'));
    });
    const expression = semantics.expressionOf(call('coalesce', ...choices));
    const picked: Operation = { type: 'extend', input: each, variable: '@s', expression };
    const condition = semantics.conditionOf(call('bound', variableOf('@s')));
    const bound: Operation = { type: 'filter', input: picked, condition };
    resources.push([subject, { type: 'distinct', input: { type: 'project', input: bound, variables: ['@s'] } }]);
  }
  const own: Operation = {
    type: 'union',
    inputs: resources.map(([resource, solutions]) => about(resource, solutions)),
  };
  const formOf = (operation: Operation, node: RDF.Term): Form => ({
    operation,
    variables: names([node, predicate, object]),
    around: graphOf([algebra.createPattern(node, predicate, object)], algebra),
  });
  if (!isBounded) {
    return formOf(own, subject);
  }
  const node = terms.variable('@node');
  const starts: Operation = { type: 'union', inputs: resources.map(([, solutions]) => solutions) };
  const path: Operation = { type: 'path', subject, path: TO_BLANK_NODES, object: node };
  return { ...formOf(about(node, starts, path), node), demanding: own };
}

function graphOf(template: Algebra.Pattern[], algebra: Semantics['algebra']): Form['around'] {
  return source => algebra.createDistinct(algebra.createConstruct(source, template));
}

function call(name: string, ...args: Expression[]): Expression {
  return { type: 'call', name, args };
}

function variableOf(name: string): Expression {
  return { type: 'variable', name };
}

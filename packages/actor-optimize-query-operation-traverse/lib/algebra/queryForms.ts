import type { Algebra } from '@comunica/utils-algebra';
import { inScopeVariables } from '@comunica/utils-algebra';
import type { IExpression, IQuery, Operation, Values } from '@mapless/model';
import { variablesOf } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { known } from './known';
import { normalize } from './normalize';
import type { Semantics } from './Semantics';
import { names, Translator } from './Translator';

export interface ITranslation {
  query: IQuery;
  /** The part of the algebra that `query` stands for. */
  pattern: Algebra.Operation;
  /** Puts Comunica's operators for the query form on top of the pattern. */
  around(pattern: Algebra.Operation): Algebra.Operation;
}

type Form = Pick<IQuery, 'operation' | 'variables'> & Pick<ITranslation, 'around'>;

/** Splits a query into its solutions, which the traversal gives, and its form, which Comunica applies to them. */
export async function translateQuery(given: Algebra.Operation, semantics: Semantics): Promise<ITranslation> {
  const root = normalize(given, semantics.terms);
  return root.type === 'reached' ? reached(root as IReached, semantics) : translateForm(root, semantics);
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
    query: { ...query, operation, variables, dataset: undefined },
    pattern: semantics.algebra.createNop(),
    around: source => source,
  };
}

async function translateForm(root: Algebra.Operation, semantics: Semantics): Promise<ITranslation> {
  const top = known(root);
  const body = top.type === 'from' ? top.input : root;
  const modifier = known(body);
  const form = known(modifier.type === 'slice' ? modifier.input : body);
  const translator = new Translator(semantics);

  let pattern = body;
  if (form.type === 'ask' || form.type === 'construct' || form.type === 'describe') {
    // The parser puts LIMIT around the form, but it counts solutions, not triples.
    pattern = modifier.type === 'slice' ? ({ ...body, input: form.input } as Algebra.Operation) : form.input;
  }
  if (form.type === 'describe') {
    translator.noteIris(...form.terms);
  }
  const input = await translator.translate(pattern);
  const { operation, variables, around } = ((): Form => {
    switch (form.type) {
      case 'ask': {
        const first: Operation = { type: 'slice', input, offset: 0, limit: 1 };
        return { operation: first, variables: [], around: source => semantics.algebra.createAsk(source) };
      }
      case 'construct':
        return construct(input, form.template, semantics);
      case 'describe':
        return describe(input, form.terms, semantics);
      default:
        return { operation: input, variables: names(inScopeVariables(pattern)), around: source => source };
    }
  })();
  const { patterns, pathPatterns, iris } = translator;
  const dataset = top.type === 'from' ? { default: top.default, named: top.named } : undefined;
  return { query: { operation, variables, patterns, pathPatterns, iris: [...iris], dataset }, pattern, around };
}

function construct(input: Operation, template: readonly Algebra.Pattern[], { algebra, terms }: Semantics): Form {
  let operation = input;
  const derived = new Set<string>();
  // A triple with a literal subject, say, is to be left out. Comunica leaves out those with an unbound variable.
  const restricted = (term: RDF.Term, ...termTypes: string[]): RDF.Term => {
    const variable = `@${termTypes.length}${term.value}`;
    if (term.termType === 'Variable' && !derived.has(variable)) {
      derived.add(variable);
      const expression = computed([term.value], ([value]) =>
        value && termTypes.includes(value.termType) ? value : undefined,
      );
      operation = { type: 'extend', input: operation, variable, expression };
    }
    return term.termType === 'Variable' ? terms.variable(variable) : separated(term);
  };
  // Comunica appends a number to these labels, and the 10th `_:b1` must not be the first `_:b11`.
  const separated = (term: RDF.Term): RDF.Term =>
    term.termType === 'BlankNode' ? terms.blankNode(`${term.value}_`) : term;
  const triples = template
    .filter(({ subject }) => subject.termType !== 'Literal')
    .map(({ subject, predicate, object, graph }) =>
      algebra.createPattern(
        restricted(subject, 'NamedNode', 'BlankNode'),
        restricted(predicate, 'NamedNode'),
        separated(object),
        graph,
      ),
    );
  return { operation, variables: [...new Set(triples.flatMap(variablesOf))], around: graphOf(triples, algebra) };
}

/** The triples that have a described resource as their subject. They are read from the documents, not followed. */
function describe(input: Operation, described: readonly RDF.Term[], { algebra, terms }: Semantics): Form {
  const [subject, predicate, object] = ['@s', '@p', '@o'].map(name => terms.variable(name));
  const about = (resource: RDF.Term, resources: Operation): Operation => ({
    type: 'join',
    inputs: [resources, { type: 'pattern', pattern: { subject: resource, predicate, object } }],
  });
  const values = (variable: string, rows: readonly RDF.Term[]): Operation => ({
    type: 'values',
    variables: [variable],
    rows: rows.map(term => [term]),
  });

  const inputs = described.filter(term => term.termType !== 'Variable').map(iri => about(iri, values('@s', [iri])));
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
    const expression = computed([...variables, '@which'], row => row[variables.indexOf(row.at(-1)!.value)]);
    const picked: Operation = { type: 'extend', input: each, variable: '@s', expression };
    const bound: Operation = {
      type: 'filter',
      input: picked,
      condition: computed(['@s'], ([term]) => term !== undefined),
    };
    inputs.push(about(subject, { type: 'distinct', input: { type: 'project', input: bound, variables: ['@s'] } }));
  }
  const around = graphOf([algebra.createPattern(subject, predicate, object)], algebra);
  return { operation: { type: 'union', inputs }, variables: ['@s', '@p', '@o'], around };
}

function graphOf(template: Algebra.Pattern[], algebra: Semantics['algebra']): Form['around'] {
  return source => algebra.createDistinct(algebra.createConstruct(source, template));
}

function computed<T>(variables: string[], compute: (values: Values) => T): IExpression<T> {
  return { variables, exists: [], evaluate: async values => compute(values) };
}

// Evaluates expressions that are written in SPARQL, with the package `expressions` alone.
import type { Algebra } from '@comunica/utils-algebra';
import { parseQuery } from '../../packages/actor-query-parse-sparql/lib/parseQuery';
import type { Result } from '@mapless/expressions/internal';
import { BlankNodes, compile, termOf } from '@mapless/expressions/internal';
import { formatTerm, XSD } from '@mapless/model';
import type { Expression } from '@mapless/model/internal';
import { DataFactory } from 'rdf-data-factory';

export const PREFIXES = `PREFIX : <urn:v:> PREFIX xsd: <${XSD}> PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>\n`;

export function treeOf(text: string): Expression {
  const { operation } = parseQuery(`${PREFIXES} SELECT (${text} AS ?result) {}`, undefined, new DataFactory());
  const translate = (node: Algebra.Expression): Expression => {
    if ('term' in node) {
      const { term } = node as Algebra.TermExpression;
      return term.termType === 'Variable' ? { type: 'variable', name: term.value } : { type: 'constant', term };
    }
    const { operator, name, args } = node as Algebra.OperatorExpression & Pick<Algebra.NamedExpression, 'name'>;
    return { type: 'call', name: operator ?? name.value, args: args.map(translate) };
  };
  return translate(((operation as Algebra.Project).input as Algebra.Extend).expression);
}

/** Every variable is unbound. */
export function resultOf(text: string, warn: (message: string) => void = () => undefined): Result {
  return compile(treeOf(text), { shared: { blankNodes: new BlankNodes(), warn }, variable: () => () => undefined })({});
}

/** A result as a query would write it, or `error`. */
export function written(result: Result): string {
  if (!result) {
    return 'error';
  }
  return formatTerm(termOf(result))
    .replaceAll(new RegExp(`<${XSD}(\\w+)>`, 'gu'), 'xsd:$1')
    .replaceAll(/<urn:v:(\w*)>/gu, ':$1')
    .replaceAll(
      /"(-?\d+)"\^\^xsd:integer|"(-?\d+\.\d+)"\^\^xsd:decimal|"(-?[\d.]+E-?\d+)"\^\^xsd:double|"(true|false)"\^\^xsd:boolean/gu,
      '$1$2$3$4',
    );
}

/** The lines of a template as cases. Each is an expression, `→`, and its result. Backslashes stand as SPARQL reads them. */
export function table(strings: TemplateStringsArray): [string, string][] {
  return strings.raw[0]
    .trim()
    .split('\n')
    .map(line => line.split(' → ').map(side => side.trim()) as [string, string]);
}

export function evaluated(text: string): string {
  return written(resultOf(text));
}

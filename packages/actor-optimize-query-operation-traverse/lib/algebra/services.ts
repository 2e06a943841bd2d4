import type { Algebra } from '@comunica/utils-algebra';
import type { IServiceOperation } from '@mapless/model';
import { formatTerm, spellTerm, UsageError, XSD } from '@mapless/model';
import { nodesOf } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';
import { variablesInScope } from './inScope';
import { LABEL_SERVICE } from './labelService';

const LABEL = /^(.+?)(?:AltLabel|Label|Description)$/u;
const STRING = String.raw`(?:[^"\\]|\\.)*`;
/** The tokens of a query in which a quotation mark can stand. For a string, the groups are its text and its datatype. */
const TOKEN = new RegExp(
  String.raw`<[^<>"\s]*>|\\.|#.*|(?:"{3}((?:"{0,2}(?:[^"\\]|\\.))*)"{3}|'{3}((?:'{0,2}(?:[^'\\]|\\.))*)'{3}|"(${STRING})"|'((?:[^'\\]|\\.)*)')(\s*\^\^\s*(?:<[^>]*#string>|[\w.-]*:string\b))?`,
  'gu',
);
/** An IRI or a literal, as Comunica writes it. For a literal, the groups are its text and its tag or datatype. */
const WRITTEN_TERM = new RegExp(String.raw`<[^<>"\s]*>|"(${STRING})"(@[\w-]+|\^\^<[^>]*>)?`, 'gu');
const ESCAPES: Record<string, string> = { t: '\t', n: '\n', r: '\r', b: '\b', f: '\f' };

/**
 * A `SERVICE` clause.
 * @param text Its pattern, as Comunica writes it.
 * @param certain The variables that every solution of the pattern binds.
 * @param root The whole query, and `written` its text.
 */
export function serviceOf(
  node: Omit<Algebra.Service, 'type'>,
  text: string,
  certain: string[],
  root: Algebra.Operation,
  written = '',
): IServiceOperation {
  const variables = variablesInScope(node.input).map(({ value }) => value);
  const operation: IServiceOperation = {
    type: 'service',
    endpoint: node.name,
    silent: node.silent,
    text: withSpellings(asWritten(text, written), node.input),
    variables,
    certain,
  };
  const labels = partsOf(node.input, part => part.type !== 'project').filter(
    (part): part is Algebra.Service =>
      part.type === 'service' && (part as Algebra.Service).name.value === LABEL_SERVICE,
  );
  if (labels.length === 0) {
    return operation;
  }
  // The label service binds `?xLabel` and its relatives, if they are selected, and the objects of its own patterns.
  const parts = partsOf(root);
  const bound = new Set(parts.flatMap(boundBy));
  const made = [...new Set(parts.flatMap(variableOf))].filter(
    name => !bound.has(name) && bound.has(LABEL.exec(name)?.[1] ?? ''),
  );
  const isAlone = partsOf(node.input, part => part.type !== 'service').every(part => boundBy(part).length === 0);
  const wanted = made.filter(name => isAlone || variables.includes(LABEL.exec(name)![1]));
  const subjects = labels
    .flatMap(label => partsOf(label.input))
    .flatMap(part => variableOf((part as Algebra.Pattern).subject));
  const labelled = isAlone ? [...new Set([...subjects, ...wanted.map(name => LABEL.exec(name)![1])])] : [];
  if (labelled.length > 1) {
    throw new UsageError(
      `The label service can name one variable from outside its SERVICE clause, not ?${labelled.join(' and ?')}. Move their patterns into the clause.`,
    );
  }
  return { ...operation, variables: [...new Set([...variables, ...labelled, ...wanted])], labelled };
}

function unescaped(string: string): string {
  return string.replaceAll(/\\(?:u([\da-f]{4})|U([\da-f]{8})|(.))/gisu, (_, short, long, sign) =>
    sign ? (ESCAPES[sign] ?? sign) : String.fromCodePoint(Number.parseInt(short ?? long, 16)),
  );
}

/** Comunica gives every string its datatype, and to a server from before RDF 1.1 that is another term. */
function asWritten(text: string, written: string): string {
  const valueOf = (parts: (string | undefined)[]): string => unescaped(parts.join(''));
  const typed = new Set(
    [...written.matchAll(TOKEN)].filter(match => match[5]).map(match => valueOf(match.slice(1, 5))),
  );
  return text.replaceAll(TOKEN, (token: string, ...groups: (string | undefined)[]) =>
    groups[4]?.includes(`${XSD}string`) && !typed.has(valueOf(groups.slice(0, 4)))
      ? token.slice(0, -groups[4].length)
      : token,
  );
}

/** Comunica writes a language tag in lower case, and a number or a boolean in quotation marks. */
function withSpellings(text: string, pattern: Algebra.Operation): string {
  const literals = (partsOf(pattern) as unknown as RDF.Term[]).filter(({ termType }) => termType === 'Literal');
  const spellings = new Map(literals.map(literal => [formatTerm(literal), spellTerm(literal)]));
  return text.replaceAll(WRITTEN_TERM, (token: string, string?: string, suffix?: string) => {
    const isSpelt = suffix !== undefined && !suffix.includes(`${XSD}string`);
    return (isSpelt && spellings.get(JSON.stringify(unescaped(string!)) + suffix)) || token;
  });
}

/** Every object in an operation: its operations, expressions and terms. */
function partsOf(root: unknown, enters?: (part: Algebra.Operation) => boolean): Algebra.Operation[] {
  return nodesOf(root as Algebra.Operation, part =>
    enters?.(part) === false ? [] : Object.values(part).filter(member => typeof member === 'object' && member !== null),
  );
}

function variableOf(part: unknown): string[] {
  const { termType, value } = (part ?? {}) as { termType?: string; value: string };
  return termType === 'Variable' ? [value] : [];
}

function boundBy(part: Algebra.Operation): string[] {
  const { subject, predicate, object, variable, variables } = part as Partial<Record<string, unknown>> &
    Algebra.Operation;
  return [subject, predicate, object, variable, ...(part.type === 'values' ? (variables as unknown[]) : [])].flatMap(
    variableOf,
  );
}

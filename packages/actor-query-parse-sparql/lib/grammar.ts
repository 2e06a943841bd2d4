// Traqula's grammar of SPARQL 1.2, with the terminals mended that it reads otherwise than the standard does.
import { UsageError, WELL_KNOWN_PREFIXES } from '@mapless/model';
import type { TokenType } from '@traqula/chevrotain';
import { createToken } from '@traqula/chevrotain';
import { ParserBuilder } from '@traqula/core';
import { sparql12ParserBuilder } from '@traqula/parser-sparql-1-2';
import { gram, lex } from '@traqula/rules-sparql-1-1';
import type { SparqlContext, SparqlQuery } from '@traqula/rules-sparql-1-2';
import { lex as lex12 } from '@traqula/rules-sparql-1-2';
import { CHAIN_RULES } from './chains';
import { expression, parseInRuns } from './deepExpressions';
import { lazyLookahead } from './lazyLookahead';
import { throwGrammarError } from './syntaxErrors';

/** Takes the well-known prefixes that a query uses and does not declare. */
interface IAssuming {
  assumed: Record<string, string>;
}

interface IGiven {
  /** Whether the caller gives a variable its value. Without this, the caller gives none. */
  isGiven?: (variable: string) => boolean;
}

/** Further spellings of some tokens. */
const SPELLINGS = new Map<TokenType, RegExp>([
  [lex.terminals.decimal, /\.\d+/],
  [lex.terminals.decimalPositive, /\+\.\d+/],
  [lex.terminals.decimalNegative, /-\.\d+/],
]);

function vocabulary(): TokenType[] {
  return lex12.sparql12LexerBuilder.tokenVocabulary.flatMap(token => {
    const pattern = SPELLINGS.get(token);
    return pattern ? [token, createToken({ name: `${token.name}Too`, pattern, categories: [token] })] : [token];
  });
}

/** The tokens in which `#` starts no comment: an IRI, a long string, a string, and an escape in a prefixed name. */
const OPAQUE = [
  String.raw`<(?:[^\0- "<>\\^\x60{|}]|\\u)*>`,
  ...['"', "'"].flatMap(quote => [
    String.raw`${quote}{3}(?:[^\\]|\\.)*?${quote}{3}`,
    String.raw`${quote}(?:[^${quote}\\\r\n]|\\.)*${quote}`,
  ]),
  String.raw`\\.`,
];
const COMMENT = String.raw`#[^\r\n]*`;
const NEGATION = String.raw`(NOT)(?:[ \t\r\n]|${COMMENT}[\r\n])+(IN|EXISTS)(?=[\s({#])`;
const SPACED = new RegExp([`(${COMMENT})`, NEGATION, ...OPAQUE].join('|'), 'gis');

/**
 * A comment ends at a carriage return too, and is white space everywhere, also in `( )` and `[ ]`. Traqula knows
 * `NOT IN` and `NOT EXISTS` only with one space. The text keeps its length, so that errors keep their places.
 */
function withPlainSpaces(query: string): string {
  return query.replaceAll(SPACED, (token, comment?: string, not?: string, negated?: string) =>
    (comment ? '' : not ? `${not} ${negated}` : token).padEnd(token.length),
  );
}

/** The local part of a name goes from the first colon to the end, and a backslash in it only protects the next sign. */
const prefixedName: typeof gram.prefixedName = {
  ...gram.prefixedName,
  impl:
    ({ ACTION, CONSUME, OR }) =>
    context => {
      const token = OR([{ ALT: () => CONSUME(lex.terminals.pNameLn) }, { ALT: () => CONSUME(lex.terminals.pNameNs) }]);
      return ACTION(() => {
        const { astFactory, prefixes } = context;
        const colon = token.image.indexOf(':');
        const prefix = token.image.slice(0, colon);
        if (!Object.hasOwn(prefixes, prefix)) {
          if (!WELL_KNOWN_PREFIXES.has(prefix)) {
            throw new Error(`Unknown prefix: ${prefix}`);
          }
          (context as typeof context & IAssuming).assumed[prefix] = WELL_KNOWN_PREFIXES.get(prefix)!;
        }
        const local = token.image.slice(colon + 1).replaceAll(/\\(.)/gu, '$1');
        return astFactory.termNamed(astFactory.sourceLocation(token), local, prefix);
      });
    },
};

/** The triples of `INSERT DATA` and `DELETE DATA`. They can have the variables that the caller gives a value. */
const quadData: typeof gram.quadData = {
  ...gram.quadData,
  impl:
    ({ ACTION, CONSUME, SUBRULE }) =>
    context => {
      const isGiven = ACTION(() => (context as typeof context & IGiven).isGiven);
      const open = CONSUME(lex.symbols.LCurly);
      const parsedVariables = ACTION(() => !isGiven && context.parseMode.delete('canParseVars'));
      const quads = SUBRULE(gram.quads);
      const close = CONSUME(lex.symbols.RCurly);
      return ACTION(() => {
        const { astFactory, parseMode } = context;
        if (parsedVariables) {
          parseMode.add('canParseVars');
        }
        const lacking = isGiven && variablesOfSyntax(quads.val).find(name => !isGiven(name));
        if (lacking) {
          throw new UsageError(
            `?${lacking} has no value. A variable in INSERT DATA or DELETE DATA has to be given one.`,
          );
        }
        return astFactory.wrap(quads.val, astFactory.sourceLocation(open, close));
      });
    },
};

function variablesOfSyntax(part: unknown): string[] {
  if (typeof part !== 'object' || part === null) {
    return [];
  }
  const { subType, value } = part as { subType?: string; value: string };
  return subType === 'variable' ? [value] : Object.values(part).flatMap(variablesOfSyntax);
}

export function buildParser(): (query: string, context: SparqlContext & IAssuming & IGiven) => SparqlQuery {
  const builder = ParserBuilder.create(sparql12ParserBuilder);
  [prefixedName, quadData, expression, ...CHAIN_RULES].forEach(rule => builder.patchRule(rule as never));
  const parser = builder.build({
    tokenVocabulary: vocabulary(),
    queryPreProcessor: withPlainSpaces,
    errorHandler: throwGrammarError,
    parserConfig: { lookaheadStrategy: lazyLookahead() },
  });
  return (query, context) => parseInRuns(query, context, parser.queryOrUpdate as never, parser.expression as never);
}

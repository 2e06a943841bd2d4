// Each level of an expression takes about a hundred calls in Traqula's parser, so the stack would end after 75 levels.
// An expression that lies deep in others is therefore passed over at first, and parsed on its own afterwards.
import { NestingError } from '@mapless/model';
import type { IToken } from '@traqula/chevrotain';
import { EOF } from '@traqula/chevrotain';
import { gram } from '@traqula/rules-sparql-1-1';
import type { SparqlContext } from '@traqula/rules-sparql-1-2';
import { GrammarError } from './syntaxErrors';

/** How many levels one run of the parser takes. */
const LEVELS_PER_RUN = 16;
/** Each run reads all that is inside it, so there is an end to them. */
const MAX_LEVELS = 512;

/** An expression that has been passed over. */
interface IPostponed {
  start: number;
  end: number;
  /** Stands in the syntax tree, and is filled in later. */
  node: Record<string, unknown>;
  /** What is allowed in its place, such as an aggregate. */
  parseMode: SparqlContext['parseMode'];
}

interface INesting {
  level: number;
  postponed: IPostponed[];
}

type Context = Pick<SparqlContext, 'parseMode'> & { nesting: INesting };

/** What Chevrotain offers to the code of a grammar, as `this`. */
interface ITokens {
  LA(distance: number): IToken;
  SKIP_TOKEN(): IToken;
}

export const expression: typeof gram.expression = {
  ...gram.expression,
  impl: rules => given => {
    const context = given as typeof given & Context;
    const postponed = rules.ACTION(function (this: ITokens) {
      return context.nesting.level < LEVELS_PER_RUN ? undefined : postpone(this, context);
    });
    if (postponed) {
      return postponed as never;
    }
    rules.ACTION(() => context.nesting.level++);
    const parsed = rules.SUBRULE(gram.conditionalOrExpression);
    rules.ACTION(() => context.nesting.level--);
    return parsed;
  },
};

/** Passes over the next expression, which ends at a comma or a closing bracket outside its own brackets. */
function postpone(tokens: ITokens, { nesting, parseMode }: Context): IPostponed['node'] | undefined {
  let count = 0;
  let isNested = false;
  for (let open = 0; tokens.LA(count + 1).tokenType !== EOF; count++) {
    const { image } = tokens.LA(count + 1);
    open += ['(', '{', '<<('].includes(image) ? 1 : [')', '}', ')>>'].includes(image) ? -1 : 0;
    isNested ||= open > 0;
    if (open < 0 || (open === 0 && image === ',')) {
      break;
    }
    if (open > MAX_LEVELS) {
      throw new NestingError();
    }
  }
  if (!isNested) {
    return undefined;
  }
  const last = tokens.LA(count);
  const node = {
    type: 'expression',
    subType: 'operation',
    operator: '',
    args: [],
    loc: { sourceLocationType: 'autoGenerate' },
  };
  const [start, end] = [tokens.LA(1).startOffset, last.startOffset + last.image.length];
  nesting.postponed.push({ start, end, node, parseMode: new Set(parseMode) });
  while (count-- > 0) {
    tokens.SKIP_TOKEN();
  }
  return node;
}

type Parse<Given, Result> = (text: string, context: Given & Context) => Result;

/** Parses a text with `parse`, and then the expressions that were passed over with `parseExpression`. */
export function parseInRuns<Given extends Pick<Context, 'parseMode'>, Result>(
  text: string,
  context: Given,
  parse: Parse<Given, Result>,
  parseExpression: Parse<Given, object>,
): Result {
  const nesting: INesting = { level: 0, postponed: [] };
  const result = parse(text, { ...context, nesting });
  for (const { start, end, node, parseMode } of nesting.postponed) {
    try {
      // The padding keeps the places of errors and of literals.
      const own = text.slice(start, end).padStart(end);
      const parsed = parseInRuns(own, { ...context, parseMode }, parseExpression, parseExpression);
      Object.keys(node).forEach(key => delete node[key]);
      Object.assign(node, parsed);
    } catch (error) {
      if (error instanceof GrammarError) {
        error.problem.offset = Math.min(error.problem.offset!, end);
      }
      throw error;
    }
  }
  return result;
}

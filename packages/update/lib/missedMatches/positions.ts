import type { Algebra } from '@comunica/utils-algebra';
import type { IPattern } from '@mapless/model';
import { formatPattern, formatTerm } from '@mapless/model';
import { DataFactory } from 'rdf-data-factory';

/** A triple pattern or a path of a `WHERE`. */
export interface IPosition {
  /** A path has a variable as its predicate here. */
  pattern: IPattern;
  /** As a report writes it. */
  text: string;
  /** Set if one more match of it can remove or alter a solution: the part of the `WHERE` that makes it so. */
  under?: string;
}

const ANY_PREDICATE = new DataFactory().variable('path');

/** Each pattern of a `WHERE` that the walk has to match, and whether further matches can only add solutions. */
export function patternsIn(where: Algebra.Operation): IPosition[] {
  const positions: IPosition[] = [];
  const visit = (value: unknown, under?: string): void => {
    if (Array.isArray(value)) {
      value.forEach(each => visit(each, under));
      return;
    }
    const node = value as Algebra.Operation & Record<string, unknown>;
    const [left, right] = [node?.input].flat();
    switch (node?.type as string | undefined) {
      case undefined:
      case 'service':
      case 'values':
        return;
      case 'pattern': {
        const pattern = node as unknown as IPattern;
        positions.push({ pattern, text: formatPattern(pattern), under });
        return;
      }
      case 'path': {
        const { subject, predicate, object } = node as unknown as Algebra.Path;
        const text = `${formatTerm(subject)} ${pathText(predicate)} ${formatTerm(object)}`;
        positions.push({ pattern: { subject, predicate: ANY_PREDICATE, object }, text, under });
        return;
      }
      case 'leftjoin':
        visit(left, under);
        return visit([right, node.expression], under ?? 'OPTIONAL');
      case 'minus':
        visit(left, under);
        return visit(right, under ?? 'MINUS');
      case 'group':
        return visit(Object.values(node), under ?? 'an aggregate');
      case 'slice':
        return visit(left, under ?? 'LIMIT or OFFSET');
      case 'filter':
        visit(left, under);
        return visitCondition(node.expression as Algebra.Expression, under);
      case 'expression':
        return visit(Object.values(node), under ?? (node.not ? 'NOT EXISTS' : 'EXISTS in an expression'));
      default:
        return visit(Object.values(node), under);
    }
  };
  // Once true, an `EXISTS` stays true, and so does a condition that only joins it by `&&` and `||`.
  const visitCondition = (condition: Algebra.Expression, under?: string): void => {
    const { operator, args, input, not } = condition as Partial<Algebra.OperatorExpression> & {
      input?: unknown;
      not?: boolean;
    };
    if (operator === '&&' || operator === '||') {
      args!.forEach(each => visitCondition(each, under));
    } else {
      visit(input && !not ? input : condition, under);
    }
  };
  visit(where);
  return positions;
}

function pathText(path: Algebra.Operation): string {
  const {
    iri,
    iris,
    path: inner,
    input,
  } = path as Partial<Pick<Algebra.Link, 'iri'> & Pick<Algebra.Nps, 'iris'>> & {
    path?: Algebra.Operation;
    input?: Algebra.Operation[];
  };
  if (iri ?? iris) {
    return iri ? formatTerm(iri) : `!(${iris!.map(formatTerm).join('|')})`;
  }
  if (input) {
    return `(${input.map(pathText).join(path.type === 'seq' ? '/' : '|')})`;
  }
  const modifier = { ZeroOrMorePath: '*', OneOrMorePath: '+', ZeroOrOnePath: '?' }[path.type];
  return modifier ? pathText(inner!) + modifier : `(^${pathText(inner!)})`;
}

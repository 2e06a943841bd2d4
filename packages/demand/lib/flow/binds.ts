import { formatExpression, variablesIn } from '@mapless/expressions/internal';
import type { Expression } from '@mapless/model/internal';
import type { IBind } from '../query/atoms';
import { canBeIri } from '../query/expressions';
import type { Chart } from './Chart';
import type { ICandidates, CandidatesByName } from './candidates';
import { comesFrom, skippedBy, unionOf } from './candidates';

/** The alternatives of a `BIND` whose variables all have values. */
export function readyAlternatives({ alternatives }: IBind, known: CandidatesByName): Expression[] {
  return alternatives.filter(tree => variablesIn(tree).every(name => known.has(name)));
}

/** The values that a `BIND` or an equality gives its target. */
export function candidatesOfBind(bind: IBind, known: CandidatesByName, chart: Chart): ICandidates {
  const { relations } = chart;
  const { target, equality } = bind;
  const sources = readyAlternatives(bind, known).map((tree): ICandidates => {
    const inputs = variablesIn(tree).map(name => known.get(name)!);
    const rows = inputs.map(input => input.relation).reduce((all, each) => relations.join(all, each), relations.unit);
    let relation = relations.extend(rows, target, tree);
    chart.addResult(bind, relation);
    const terms = equality === '=' ? chart.termsOf(target) : [];
    if (terms.length > 0) {
      // `1` equals `01` and `1.0`, so the documents' own spellings count too.
      const spelled = relations.equal(relations.rename(relation, target, '\0value'), '\0value', relations.union(terms));
      relation = relations.union([relation, spelled]);
    }
    chart.note(
      equality ? `?${target} = ${formatExpression(tree)}` : `BIND(${formatExpression(tree)} AS ?${target})`,
      `to ?${target}`,
      relation,
    );
    return {
      relation,
      isWhole: inputs.every(input => input.isWhole),
      skipped: skippedBy(inputs),
      isOptional: inputs.some(input => input.isOptional),
      isLiteral: inputs.every(input => input.isLiteral) && !canBeIri(tree, () => false),
    };
  });
  const values = unionOf(sources, relations);
  const lacksAlternative = sources.length < bind.alternatives.length;
  const relied = [...(bind.reliesOn ?? [])];
  const readsUnbound = relied.some(
    ([name, binds]) => !comesFrom(known.get(name), binds) || known.get(name)!.isOptional,
  );
  return {
    ...values,
    isWhole: values.isWhole && !lacksAlternative,
    // One alternative stands in for another that has no value.
    isOptional: lacksAlternative || bind.isBound === 'maybe' || readsUnbound || sources.every(each => each.isOptional),
    binds: bind.isBound === 'unless-failed' ? [bind, ...relied.flatMap(([name]) => known.get(name)?.binds ?? [])] : [],
  };
}

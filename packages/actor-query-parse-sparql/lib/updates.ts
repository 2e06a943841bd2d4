import { UsageError } from '@mapless/model';
import * as steps from '@traqula/algebra-transformations-1-1';

/** Traqula's own moves `GRAPH` into the triple patterns of the `WHERE`, which changes its meaning. */
export const translateInsertDelete: typeof steps.translateInsertDelete = {
  name: 'translateInsertDelete',
  fun:
    ({ SUBRULE }) =>
    ({ algebraFactory, astFactory, currentBase }, update) => {
      const isModify = astFactory.isUpdateOperationModify(update);
      const graph = isModify && update.graph ? SUBRULE(steps.translateNamed, update.graph) : undefined;
      const isInsert = astFactory.isUpdateOperationInsertData(update);
      const blocks = isModify ? [update.delete, update.insert] : isInsert ? [[], update.data] : [update.data, []];
      const [deleted, inserted] = blocks.map(block =>
        block.flatMap(quads => SUBRULE(steps.translateUpdateTriplesBlock, quads, graph)),
      );
      let where: steps.Algebra.Operation | undefined = astFactory.isUpdateOperationDeleteWhere(update)
        ? algebraFactory.createBgp(deleted)
        : undefined;
      if (isModify && update.where.patterns.length > 0) {
        where = SUBRULE(steps.translateGraphPattern, update.where);
        const { default: using, named } = SUBRULE(steps.translateDatasetClause, update.from);
        const hasDataset = using.length + named.length > 0;
        if (graph && !hasDataset && JSON.stringify(where).includes('"type":"graph"')) {
          throw new UsageError(
            'Under WITH, a WHERE cannot have a GRAPH. Name its documents with USING and USING NAMED.',
          );
        }
        where = hasDataset || graph ? algebraFactory.createFrom(where, hasDataset ? using : [graph!], named) : where;
      }
      // Algebra has no place for the base, which IRI() needs.
      return Object.assign(algebraFactory.createDeleteInsert(deleted, inserted, where), { baseIRI: currentBase });
    },
};

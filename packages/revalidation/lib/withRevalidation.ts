import type { IRunSetup } from '@mapless/traversal/internal';
import { wayToAsk } from './dates';
import { Listings } from './Listings';
import { RowRevalidation } from './RowRevalidation';
import { withoutRepeats } from './withoutRepeats';

/** The setup of a run under `revalidate: 'listed'` or `'rows'`. */
export function withRevalidation<Row>(setup: IRunSetup<Row>): IRunSetup<Row> {
  // Nothing vouches for what is no document of the walk, such as a JSON-LD context or the page of an endpoint.
  setup.agent.reuseByDefault(wayToAsk);
  return setup.options.revalidate === 'rows'
    ? { ...setup, revalidation: new RowRevalidation(), listeners: withoutRepeats(setup.listeners) }
    : { ...setup, revalidation: { needsProvenance: false, revalidatorFor: run => new Listings(run.agent) } };
}

import type { IRunSetup } from '@mapless/traversal/internal';
import { wayToAsk } from './dates';
import { Evidence } from './Evidence';
import { Listings } from './Listings';
import { RowGuard } from './RowGuard';
import { withoutRepeats } from './withoutRepeats';

/** The setup of a run under `revalidate: 'listed'` or `'rows'`. */
export function withRevalidation<Row>(setup: IRunSetup<Row>): IRunSetup<Row> {
  // Nothing vouches for what is no document of the walk, such as a JSON-LD context or the page of an endpoint.
  setup.agent.reuseByDefault(wayToAsk);
  if (setup.options.revalidate === 'listed') {
    return { ...setup, revalidation: { needsProvenance: false, revalidatorFor: run => new Listings(run.agent) } };
  }
  const evidence = new Evidence();
  return {
    ...setup,
    revalidation: { needsProvenance: true, revalidatorFor: (run, scheduler) => new RowGuard(evidence, run, scheduler) },
    listeners: withoutRepeats(setup.listeners),
  };
}

import { launch } from '@mapless/query-sparql/lib/cli/launch';
import { loggedInFetch } from '@mapless/query-sparql/lib/cli/login';
import { DEFAULTS } from '../lib/defaults';

launch({
  name: 'mapless-solid',
  shown: DEFAULTS,
  context: async () => ({ ...DEFAULTS, fetch: await loggedInFetch() }),
});

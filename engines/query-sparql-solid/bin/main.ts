import { loggedInFetch } from '@mapless/cli/lib/login';
import { launch } from '@mapless/query-sparql/lib/launch';
import { DEFAULTS } from '../lib/defaults';

launch({
  name: 'mapless-solid',
  shown: DEFAULTS,
  context: async () => ({ ...DEFAULTS, fetch: await loggedInFetch() }),
});

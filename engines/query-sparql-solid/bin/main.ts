import { launch } from '@mapless/query-sparql/internal/launch';
import { DEFAULTS } from '../lib/defaults';

launch({
  name: 'mapless-solid',
  shown: DEFAULTS,
  notes: `Without --idp, it logs in by SOLID_OIDC_ISSUER, SOLID_CLIENT_ID and
SOLID_CLIENT_SECRET, if set. SOLID_ORIGINS lists further origins for the token.`,
  context: async () => DEFAULTS,
  logsIn: true,
});

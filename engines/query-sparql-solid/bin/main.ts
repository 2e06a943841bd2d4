import { EXIT } from '@mapless/query-sparql/lib/cli/exit';
import { loggedInFetch } from '@mapless/query-sparql/lib/cli/login';
import { main } from '@mapless/query-sparql/lib/cli/main';
import { DEFAULTS } from '../lib/defaults';

// A process that runs out of work before the command is through must not look successful.
process.exitCode = EXIT.failed;
void main(process.argv.slice(2), {
  name: 'mapless-solid',
  context: async () => ({ ...DEFAULTS, fetch: await loggedInFetch() }),
}).then(status => (process.exitCode = status));

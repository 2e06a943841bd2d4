import type { IQueryContext } from '@mapless/query-sparql';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- The compiler would overwrite an imported JSON file.
const config = require('@mapless/config-query-sparql/config/config-solid.json') as {
  '@graph': [{ defaults: IQueryContext }];
};

/** The Solid configuration differs from the default one in these alone, so the two share one compiled engine. */
export const DEFAULTS = config['@graph'][0].defaults;

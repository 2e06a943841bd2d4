import { UsageError } from '@mapless/model';
import type { IClientCredentials } from './logIn';

const REQUIRED = ['SOLID_OIDC_ISSUER', 'SOLID_CLIENT_ID', 'SOLID_CLIENT_SECRET'];

/** The client credentials in the environment, or nothing if it has none. */
export function credentialsFromEnvironment(
  environment: Record<string, string | undefined> = process.env,
): IClientCredentials | undefined {
  // A file of variables that was saved on Windows leaves a carriage return after each.
  const values = REQUIRED.map(name => environment[name]?.trim() ?? '');
  const missing = REQUIRED.filter((_, at) => values[at] === '');
  if (missing.length === REQUIRED.length) {
    return undefined;
  }
  if (missing.length > 0) {
    throw new UsageError(`To log in, also set ${missing.join(' and ')}.`);
  }
  const [issuer, clientId, clientSecret] = values;
  return { issuer, clientId, clientSecret, origins: environment.SOLID_ORIGINS?.split(/[\s,]+/u).filter(Boolean) };
}

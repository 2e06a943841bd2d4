/** The partition of what was read without credentials. Every query reads it. */
export const PUBLIC = 'public';

export interface IIdentity {
  /** The name that the user has given it with `cacheIdentity`. */
  name?: string;
  /** The secrets that the query's requests may carry. */
  credentials: readonly string[];
  /** Requests go through the caller's code, which may add credentials of its own. */
  opaque: boolean;
}

const SALT = 'mapless metadata cache';
const ITERATIONS = 50_000;

export function isUnknown({ name, opaque }: IIdentity): boolean {
  return opaque && name === undefined;
}

/** The part of a cache that an identity writes to. An unknown identity has none. */
export async function partitionOf(identity: IIdentity): Promise<string | undefined> {
  if (isUnknown(identity)) {
    return undefined;
  }
  const { name, credentials } = identity;
  if (credentials.length === 0 && (name ?? PUBLIC) === PUBLIC) {
    return PUBLIC;
  }
  // Whoever can read the cache sees this value, so guessing a password from it has to be slow.
  const { subtle } = globalThis.crypto;
  const encoder = new TextEncoder();
  const secret = encoder.encode(JSON.stringify([name ?? null, ...[...new Set(credentials)].sort()]));
  const key = await subtle.importKey('raw', secret, 'PBKDF2', false, ['deriveBits']);
  const derivation = { name: 'PBKDF2', hash: 'SHA-256', salt: encoder.encode(SALT), iterations: ITERATIONS };
  const bytes = new Uint8Array(await subtle.deriveBits(derivation, key, 128));
  return Array.from(bytes, byte => byte.toString(16).padStart(2, '0')).join('');
}

/** The `user:password` of a URL, if it has one. */
export function credentialsIn(url: string): string | undefined {
  return /^(?:\w+@)?https?:\/\/([^/?#]+)@/iu.exec(url)?.[1];
}

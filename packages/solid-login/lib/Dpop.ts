import { base64url, exportJWK, SignJWT } from 'jose';

/** A script can sign with the private key, but cannot read it. */
export function newKeys(): Promise<CryptoKeyPair> {
  return crypto.subtle.generateKey({ name: 'ECDSA', namedCurve: 'P-256' }, false, ['sign', 'verify']);
}

/** Sends requests with proof that they come from the holder of one key (RFC 9449). */
export class Dpop {
  /** The latest nonce of each origin. */
  private readonly nonces = new Map<string, string>();

  public constructor(private readonly keys: CryptoKeyPair | Promise<CryptoKeyPair> = newKeys()) {}

  /** A server that asks for a new nonce gets the request once more. */
  public async fetch(url: string, init: RequestInit, token?: string): Promise<Response> {
    const { origin, pathname } = new URL(url);
    for (let isRepeat = false; ; isRepeat = true) {
      const used = this.nonces.get(origin);
      const headers = new Headers(init.headers);
      headers.set(
        'dpop',
        await this.proof({ htm: (init.method ?? 'GET').toUpperCase(), htu: origin + pathname, nonce: used }, token),
      );
      if (token) {
        headers.set('authorization', `DPoP ${token}`);
      }
      const response = await fetch(url, { ...init, headers });
      const nonce = response.headers.get('dpop-nonce');
      if (nonce) {
        this.nonces.set(origin, nonce);
      }
      if (isRepeat || !nonce || nonce === used || !(await wantsNonce(response))) {
        return response;
      }
      await response.body?.cancel();
    }
  }

  private async proof(claims: Record<string, unknown>, token?: string): Promise<string> {
    const { publicKey, privateKey } = await this.keys;
    const hash = token && (await crypto.subtle.digest('SHA-256', new TextEncoder().encode(token)));
    return new SignJWT({ ...claims, ath: hash ? base64url.encode(new Uint8Array(hash)) : undefined })
      .setProtectedHeader({ typ: 'dpop+jwt', alg: 'ES256', jwk: await exportJWK(publicKey) })
      .setJti(crypto.randomUUID())
      .setIssuedAt()
      .sign(privateKey);
  }
}

/** Whether the server asks for a new nonce. A pod says so in a header, and an issuer in the body. */
async function wantsNonce(response: Response): Promise<boolean> {
  const said =
    response.status === 400
      ? await response.clone().text()
      : response.status === 401 && response.headers.get('www-authenticate');
  return String(said).includes('use_dpop_nonce');
}

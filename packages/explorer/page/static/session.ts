// Solid-OIDC. The page loads this only for a user who logs in.
// A tab keeps its own token, so a reload needs no provider and no other tab can change who it is. Inrupt's client
// has one login for a whole site, and goes back to the provider at each reload.
import type { IClient, IPendingLogin, IToken } from '@mapless/solid-login/internal/page';
import {
  beginLogin,
  findIssuer,
  finishLogin,
  Issuer,
  newKeys,
  renewToken,
  storageOriginsOf,
  TokenHolder,
} from '@mapless/solid-login/internal/page';
import { scopedFetch } from '@mapless/solid-login';
import { secureOrigins } from '@mapless/solid-login/internal';
import { keepKeys, recallKeys } from './keys';

/** A login as its tab keeps it over a reload. */
export interface ISavedLogin {
  issuer: string;
  client: IClient;
  token: IToken;
  /** The name of the keys that the token is bound to. */
  keys: string;
  /** The origins that the user has allowed by hand. */
  allowed: string[];
}

/** The login of this tab. */
export class Session {
  public readonly webId: string;
  private readonly holder: TokenHolder;
  private readonly storages: Promise<string[]>;

  private constructor(
    private saved: ISavedLogin,
    keys: CryptoKeyPair,
    private readonly save: (login: ISavedLogin) => void,
  ) {
    const issuer = new Issuer(saved.issuer, keys);
    // JSON has no Infinity, which is the end of a token that states none.
    const first = { ...saved.token, expires: saved.token.expires ?? Infinity };
    this.webId = first.webId;
    this.storages = storageOriginsOf(this.webId);
    this.holder = new TokenHolder(issuer.dpop, first, async old => {
      const token = await renewToken(issuer, saved.client, old);
      this.change({ token });
      return token;
    });
  }

  /** Gives the address of the provider's login page, which leads back to this page. */
  public static async begin(address: string): Promise<{ url: string; pending: IPendingLogin }> {
    const redirect = location.origin + location.pathname;
    return beginLogin(await findIssuer(address), { name: 'Mapless explorer', type: 'web', redirect });
  }

  public static async finish(pending: IPendingLogin, answer: URLSearchParams): Promise<ISavedLogin> {
    const keys = await newKeys();
    const { issuer, client } = pending;
    const token = await finishLogin(new Issuer(issuer, keys), pending, answer);
    return { issuer, client, token, keys: await keepKeys(keys), allowed: [] };
  }

  /** Gives nothing if the keys are gone, as after the user has cleared the site's data. */
  public static async resume(saved: ISavedLogin, save: (login: ISavedLogin) => void): Promise<Session | undefined> {
    const keys = await recallKeys(saved.keys);
    return keys && new Session(saved, keys, save);
  }

  public get allowed(): string[] {
    return this.saved.allowed;
  }

  public set allowed(allowed: string[]) {
    this.change({ allowed });
  }

  /** All origins that get the token. */
  public async origins(): Promise<string[]> {
    return secureOrigins([this.saved.issuer, this.webId, ...(await this.storages), ...this.allowed]);
  }

  /** Is anonymous for any other origin. */
  public async fetch(url: string, init: RequestInit): Promise<Response> {
    return scopedFetch({ fetch: this.holder.fetch, origins: await this.origins() })(url, init);
  }

  private change(changes: Partial<ISavedLogin>): void {
    this.save((this.saved = { ...this.saved, ...changes }));
  }
}

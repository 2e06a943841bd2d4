import type { IFailure, INotice } from '@mapless/model';
import { counted } from '@mapless/model/internal';
import type { IRunContext } from '../run/setup';
import type { IWalkListener } from '../walk/listener';
import type { Walk } from '../walk/Walk';

/** What a run could not read, and when that fails it. */
export class Failures implements IWalkListener {
  public readonly all: IFailure[] = [];
  /** All but those of `SERVICE`. */
  private readonly ofWalk: IFailure[] = [];

  public constructor(
    private readonly walk: Walk,
    private readonly setup: Pick<IRunContext, 'options' | 'listeners' | 'hooks'>,
  ) {}

  /** @param isHarmless It does not fail a strict query. */
  public add(failure: IFailure, isHarmless: boolean): void {
    this.all.push(failure);
    this.setup.listeners.onFailure?.({ ...failure });
    if (this.setup.options.strict && !isHarmless) {
      throw new Error(`${failure.url} failed: ${failure.reason}`);
    }
  }

  public onFailure(failure: IFailure, isDoubt: boolean): void {
    this.ofWalk.push(failure);
    this.nameHolder(failure);
    this.add(failure, isDoubt);
  }

  public onEnd(): void {
    this.checkSeeds();
  }

  /** Throws if the walk is over and has read nothing. */
  public checkSeeds(): void {
    const { walk, ofWalk } = this;
    if (walk.documents === 0 && ofWalk.length > 0 && walk.isExhausted && !this.setup.hooks.mayReadNothing) {
      const [first] = ofWalk;
      const count = ofWalk.length > 1 ? `All ${ofWalk.length} seeds failed, first` : 'The only seed failed:';
      throw new Error(`${count} ${first.url} (${first.reason})`);
    }
  }

  /** Gives the notice about documents that a login might have opened. */
  public conclude(): INotice[] {
    // Further documents may have linked to a failure since.
    this.ofWalk.forEach(failure => this.nameHolder(failure));
    const { webId, loginOrigins } = this.setup.hooks;
    const refused = this.all
      .filter(({ status, url }) => status === 401 && URL.canParse(url))
      .map(({ url }) => url)
      .sort();
    if (refused.length === 0) {
      return [];
    }
    const count = refused.length;
    const origins = [...new Set(refused.map(originOf))];
    // The user can do most about a server that has not been sent the login.
    const example = refused.find(url => !loginOrigins?.includes(originOf(url))) ?? refused[0];
    const advice = this.adviceFor(originOf(example));
    return [
      {
        message: `Refused for want of a login: ${counted(count, 'document')}, such as ${example}. Rows may be missing. ${advice}`,
        facts: { kind: 'login-wanted', count, example, origins, webId },
      },
    ];
  }

  private nameHolder(failure: IFailure): void {
    const holder = this.walk.links.find(failure.url)?.holder;
    if (holder) {
      failure.from = holder.url;
    }
  }

  private adviceFor(origin: string): string {
    const { webId = 'you', loginOrigins } = this.setup.hooks;
    if (!loginOrigins) {
      return 'Log in with mapless-solid --idp URL, or --http-auth (in the library: login, or httpAuth).';
    }
    return loginOrigins.includes(origin)
      ? `${origin} gets your login, but has not accepted it, or redirects to a server that does not get it.`
      : `Your login is not sent there. If ${webId} may read it, set SOLID_ORIGINS=${origin} (in the library: the login's origins).`;
  }
}

function originOf(url: string): string {
  return new URL(url).origin;
}

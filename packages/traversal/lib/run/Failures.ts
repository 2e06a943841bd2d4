import type { IFailure } from '@mapless/model';
import { counted } from '@mapless/model/lib/internal';
import type { Walk } from '../walk/Walk';

/** What a run could not read, and when that fails it. */
export class Failures {
  public readonly all: IFailure[] = [];
  private readonly ofLinks: IFailure[] = [];

  public constructor(
    private readonly isStrict: boolean,
    private readonly listener?: (failure: IFailure) => void,
  ) {}

  /** @param isHarmless It does not fail a strict query. */
  public add(failure: IFailure, isHarmless = false): void {
    this.all.push(failure);
    this.listener?.({ ...failure });
    if (this.isStrict && !isHarmless) {
      throw new Error(`${failure.url} failed: ${failure.reason}`);
    }
  }

  public addOfLink(failure: IFailure, isHarmless?: boolean): void {
    this.ofLinks.push(failure);
    this.add(failure, isHarmless);
  }

  /** The notice about documents that a login might have opened. */
  public refusals(webId?: string): string | undefined {
    const refused = this.all
      .filter(({ status }) => status === 401)
      .map(({ url }) => url)
      .sort();
    const advice = webId
      ? `If ${webId} may read there, add that origin to the login's origins (SOLID_ORIGINS).`
      : 'Log in with mapless-solid --idp URL, or --http-auth (in the library: login, or httpAuth).';
    return (
      refused[0] &&
      `Refused for want of a login: ${counted(refused.length, 'document')}, such as ${refused[0]}. Rows may be missing. ${advice}`
    );
  }

  /** Throws if the walk is over and has read nothing. */
  public checkSeeds(walk: Walk): void {
    const { ofLinks } = this;
    if (walk.documents === 0 && ofLinks.length > 0 && walk.isExhausted) {
      const [first] = ofLinks;
      const count = ofLinks.length > 1 ? `All ${ofLinks.length} seeds failed, first` : 'The only seed failed:';
      throw new Error(`${count} ${first.url} (${first.reason})`);
    }
  }
}

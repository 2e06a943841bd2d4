import type { Agent, IRights } from '@mapless/look-up/internal';
import type { IAnswer, IHttpRequest } from '@mapless/model';
import { Copy } from './Copy';

/** The answer to one request to an endpoint or another source. Each run parses it anew. */
export class RequestCopy extends Copy<IAnswer> {
  public readonly kind = 'request';

  public constructor(
    private readonly request: IHttpRequest,
    public rights: IRights,
  ) {
    super(request.url);
  }

  /** The URL without its query. */
  public get endpoint(): string {
    return this.url.split('?', 1)[0];
  }

  public read(agent: Agent): Promise<IAnswer> {
    return agent.limitedTo(this.rights).request({ ...this.request, reuse: 'never' });
  }

  public override hold(answer: IAnswer): void {
    super.hold(answer);
    this.headers = answer.response.headers;
    this.private = answer.private;
  }

  protected differ({ response: { body: before } }: IAnswer, { response: { body: after } }: IAnswer): boolean {
    return before.length !== after.length || before.some((byte, at) => byte !== after[at]);
  }
}

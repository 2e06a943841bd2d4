import type { IHttpClient, IHttpRequest, IHttpResponse } from '@mapless/model';

/** The responses of one comparison. Each request goes to the Web once, so that all strategies meet the same documents. */
export class Recording {
  public requests = 0;
  private readonly outcomes = new Map<string, { response: IHttpResponse } | { error: unknown }>();

  /** @param onAnswer Called as each request is about to be answered. */
  public before(client: IHttpClient, onAnswer: () => void): IHttpClient {
    let isClosed = false;
    const request = async (given: IHttpRequest): Promise<IHttpResponse> => {
      const key = JSON.stringify([given.url, given.headers.accept, given.body]);
      let outcome = this.outcomes.get(key);
      if (!outcome) {
        this.requests++;
        outcome = await client.request(given).then(
          response => ({ response }),
          error => ({ error }),
        );
        // A request to wait says nothing about the document, and neither does the end of the run.
        if (!isClosed && !('response' in outcome && outcome.response.headers['retry-after'])) {
          this.outcomes.set(key, outcome);
        }
      }
      await new Promise(setImmediate);
      onAnswer();
      if ('error' in outcome) {
        throw outcome.error;
      }
      return outcome.response;
    };
    const close = (): void => {
      isClosed = true;
      client.close();
    };
    return { request, close, addressesOf: client.addressesOf?.bind(client) };
  }
}

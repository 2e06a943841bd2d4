/** A response, with what HTTP caching needs to know of it. All but the body is plain JSON. */
export interface IStoredResponse {
  status: number;
  statusText: string;
  policy: object;
  body: Uint8Array;
}

/** Where `httpCache` keeps responses, by URL. */
export interface IResponseStore {
  get(url: string): IStoredResponse | undefined | Promise<IStoredResponse | undefined>;
  set(url: string, response: IStoredResponse): unknown;
  delete(url: string): unknown;
  clear(): unknown;
}

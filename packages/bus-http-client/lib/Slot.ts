import { wantsBody } from '@mapless/look-up';
import { collected, joined, mediaTypeOf } from '@mapless/look-up/internal';
import type { HttpHeaders, IOpenResponse, IRest } from '@mapless/model';
import CachePolicy from 'http-cache-semantics';
import { SECOND_FORM } from './keys';
import { MAX_MEMORY_BYTES } from './MemoryResponses';
import type { IResponseDraft, IResponseStore, IStoredResponse } from './stores';

/** Where the copies of one identity are. */
export interface IPart {
  store: IResponseStore;
  /** Stands before the URL in each key. */
  prefix: string;
  webId?: string;
}

/** A stored response, with its policy read. */
export interface ICopy extends IStoredResponse {
  policy: CachePolicy;
  headers: HttpHeaders;
  seen: number;
}

/**
 * The place in a store for the response to one request. A URL has two, since it can be asked for with two `Accept`
 * headers: as a document and as a JSON-LD context, or once more after a server has choked on the first.
 */
export class Slot {
  private constructor(
    private readonly part: IPart,
    private readonly key: string,
    private readonly accept: string | undefined,
    public readonly copy?: ICopy,
  ) {}

  /** @param takesOtherForm Failing a response to the same `Accept`, one of a type that it names will do. */
  public static async of(part: IPart, url: string, accept: string | undefined, takesOtherForm: boolean): Promise<Slot> {
    const key = part.prefix + url;
    const first = await copyAt(part, key);
    // Both forms may be under way at once, so an empty first place goes only to a request for a document.
    const isDocument = accept?.includes('*/*') ?? true;
    if (first ? first.accept === accept : isDocument && !takesOtherForm) {
      return new Slot(part, key, accept, first);
    }
    const second = await copyAt(part, key + SECOND_FORM);
    const copy =
      [second, first].find(each => each && isAnswerTo(accept, each)) ??
      [first, second].find(each => each && takesOtherForm && isAcceptable(accept, each));
    [first, second].forEach(each => each !== copy && each?.rest?.destroy());
    // A copy from an earlier release does not name its `Accept`, and gives way.
    const isFirst = first ? first.accept === undefined && (!copy || copy === first) : isDocument;
    return new Slot(part, isFirst ? key : key + SECOND_FORM, accept, copy && askedWith(accept, copy));
  }

  public get isPublic(): boolean {
    return this.part.prefix === '';
  }

  /** Keeps a response, and gives it to read on. One with a `rest` is kept once that has been read to its end. */
  public async put(response: IOpenResponse, policy: CachePolicy, seen: number): Promise<IOpenResponse> {
    const { status, statusText, body, rest } = response;
    const { store, webId } = this.part;
    const head = { status, statusText, policy: policy.toObject(), seen, accept: this.accept, webId };
    if (!rest) {
      // A copy, since a small body is a view of a socket's large buffer.
      await store.set(this.key, { ...head, body: new Uint8Array(body) });
      return response;
    }
    const draft = store.draft?.(this.key, head) ?? joiningDraft(all => store.set(this.key, { ...head, body: all }));
    await draft.write(body);
    return { ...response, rest: copying(rest, draft) };
  }

  public async empty(): Promise<void> {
    await this.part.store.delete(this.key);
  }
}

/** The response with all of its body. */
export async function whole({ rest, ...response }: IOpenResponse): Promise<IOpenResponse> {
  return rest ? { ...response, body: joined([response.body, await collected(rest)]) } : response;
}

/** Nothing for what is damaged, what another version has stored, or what was read under another's login. */
async function copyAt({ store, webId }: IPart, key: string): Promise<ICopy | undefined> {
  const stored = await store.get(key);
  const saved = stored?.policy as CachePolicy.CachePolicyObject | undefined;
  const isReadable = saved?.v === 1 && saved.resh && saved.rescc && (saved.reqh ?? !saved.resh.vary);
  if (!stored || !isReadable || (webId !== undefined && stored.webId !== webId)) {
    stored?.rest?.destroy();
    return undefined;
  }
  const policy = CachePolicy.fromObject(saved);
  return { ...stored, policy, headers: saved.resh as HttpHeaders, seen: stored.seen ?? saved.t };
}

function isAnswerTo(accept: string | undefined, copy: ICopy): boolean {
  // A policy has the headers of its request only if the response varies.
  const asked = copy.accept ?? copy.policy.toObject().reqh?.accept ?? accept;
  return (accept === asked || addsOnlyWorseTypes(accept, String(asked), mediaTypeOf(copy))) && !lacksBody(accept, copy);
}

/** Whether an `Accept` header is an earlier one with further types, which it all ranks below the type that was given. */
function addsOnlyWorseTypes(accept = '', earlier: string, given: string): boolean {
  const [entries, old] = [accept.split(','), earlier.split(',')];
  const qualityOf = (entry: string): number => Number(entry.split(';q=')[1] ?? 1);
  const chosen = old.find(entry => entry.split(';')[0] === given);
  return (
    chosen !== undefined &&
    old.every(entry => entries.includes(entry)) &&
    entries.every(entry => old.includes(entry) || qualityOf(entry) < qualityOf(chosen))
  );
}

/** The copy with a policy that takes it for the response to this `Accept` header. */
function askedWith(accept: string | undefined, copy: ICopy): ICopy {
  const saved = copy.policy.toObject();
  return saved.reqh ? { ...copy, policy: CachePolicy.fromObject({ ...saved, reqh: { ...saved.reqh, accept } }) } : copy;
}

function isAcceptable(accept: string | undefined, copy: ICopy): boolean {
  const isNamed = accept?.split(/[,;]/u).includes(mediaTypeOf(copy)) === true;
  return copy.status < 300 ? isNamed && !lacksBody(accept, copy) : copy.status < 400;
}

/** The body of a binary file is not downloaded, but an engine that has since got a format for its type needs it. */
function lacksBody(accept = '', copy: ICopy): boolean {
  const url = copy.policy.toObject().u ?? '';
  return copy.body.length === 0 && wantsBody(copy, { url, headers: { accept } }) && !wantsBody(copy, { url });
}

/** Writes each piece to the draft on its way to the reader. */
function copying(rest: IRest, draft: IResponseDraft): IRest {
  let isDestroyed = false;
  return {
    destroy() {
      isDestroyed = true;
      rest.destroy();
      void draft.discard();
    },
    async *[Symbol.asyncIterator]() {
      try {
        for await (const piece of rest) {
          await draft.write(piece);
          yield piece;
        }
        if (!isDestroyed) {
          await draft.finish();
        }
      } finally {
        await draft.discard();
      }
    },
  };
}

/** For a store that takes only whole bodies. It gives up on one that is too large for memory. */
function joiningDraft(set: (body: Uint8Array) => unknown): IResponseDraft {
  let pieces: Uint8Array[] | undefined = [];
  let length = 0;
  return {
    async write(piece) {
      pieces = (length += piece.length) > MAX_MEMORY_BYTES ? undefined : pieces;
      pieces?.push(piece);
    },
    async finish() {
      await (pieces && set(joined(pieces)));
    },
    async discard() {
      pieces = undefined;
    },
  };
}

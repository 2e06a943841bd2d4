import type { IRights } from '@mapless/look-up/internal';
import type { IHttpRequest, IPage, ISeed } from '@mapless/model';
import { BlankLabels } from '../BlankLabels';
import type { Copy } from './Copy';
import { DocumentCopy } from './DocumentCopy';
import { PageCopy } from './PageCopy';
import { RequestCopy } from './RequestCopy';
import { SourceCopy } from './SourceCopy';

/** All that one live query has read. Each method finds a copy, or makes an empty one. */
export class Copies {
  public readonly labels = new BlankLabels('k');
  public readonly documents = new Map<string, DocumentCopy>();
  public readonly requests = new Map<string, RequestCopy>();
  /** Those that were read without the login. */
  private readonly anonymousDocuments = new Map<string, DocumentCopy>();
  /** By the value of their seed, and then by its type. */
  private readonly sources = new Map<unknown, Map<string | undefined, SourceCopy>>();
  /** By their type and URL, since a file can be named by itself and by its folder. A page without a URL is its own key. */
  private readonly pages = new Map<unknown, PageCopy>();

  public all(): Copy[] {
    return this.maps().flatMap(map => [...map.values()]);
  }

  public allButDocuments(): Copy[] {
    return this.maps()
      .slice(1)
      .flatMap(map => [...map.values()]);
  }

  public document(url: string, isAnonymous = false): DocumentCopy {
    const documents = isAnonymous ? this.anonymousDocuments : this.documents;
    return obtain(documents, url, () => new DocumentCopy(url, this.labels, isAnonymous));
  }

  public request(request: IHttpRequest, rights: IRights): RequestCopy {
    const key = JSON.stringify([rights.trusted, rights.anonymous, request.url, request.headers, request.body]);
    return obtain(this.requests, key, () => new RequestCopy(request, rights));
  }

  public knownSource({ value, type }: ISeed): SourceCopy | undefined {
    return this.sources.get(value)?.get(type);
  }

  public source(seed: ISeed, open: () => IPage[]): SourceCopy {
    const byType = obtain(this.sources, seed.value, () => new Map<string | undefined, SourceCopy>());
    return obtain(byType, seed.type, () => new SourceCopy(seed, open));
  }

  public page(page: IPage, seed: ISeed): PageCopy {
    const key = page.url === undefined ? page : `${seed.type} ${page.url}`;
    return obtain(this.pages, key, () => new PageCopy(page, seed, this.labels));
  }

  public keepOnly(isKept: (copy: Copy) => boolean): void {
    this.maps().forEach(map => map.forEach((copy, key) => isKept(copy) || map.delete(key)));
  }

  private maps(): Map<unknown, Copy>[] {
    return [this.documents, this.anonymousDocuments, this.requests, this.pages, ...this.sources.values()];
  }
}

function obtain<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  return map.get(key) ?? map.set(key, make()).get(key)!;
}

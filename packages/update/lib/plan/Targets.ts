import { documentUrl, messageOf } from '@mapless/model';
import type { Scope } from '@mapless/model/internal';
import type { Copy } from '../Copy';
import { statusOf } from '../statuses';
import type { Copies } from './Copies';

/** Reads the documents that one operation is to change, as far as the bounds and the address guard allow. */
export class Targets {
  /** @param named The documents that the operation names. The user chose those, so they may lie outside the bounds. */
  public constructor(
    private readonly copies: Copies,
    public readonly named: ReadonlySet<string>,
    private readonly options: { scope: Scope; force?: boolean },
  ) {}

  /** The document that takes what is said of an IRI. */
  public async documentFor(iri: string): Promise<Copy> {
    const found = await this.read(iri);
    const copy = (await this.descriptionOf(found)) ?? found;
    const { problem, quads } = copy.content;
    if (problem && copy.fate !== 'dropped' && !(this.options.force && quads.length > 0)) {
      throw new Error(`Cannot read ${copy.url}, which the update has to change: ${problem}`);
    }
    return copy;
  }

  /** The description of a container or a file, if the server names one. */
  public async descriptionOf(copy: Copy): Promise<Copy | undefined> {
    const url = copy.descriptionUrl;
    // The description is trusted, since it is on the origin of a document that has been read.
    const description = url === undefined ? undefined : await this.readAs(url, true, false);
    return description && Object.assign(description, { describes: copy });
  }

  /**
   * The copy of whatever is at the URL of an IRI.
   * @param mayBeForbidden A document that may not be read is added to all the same.
   */
  public async read(iri: string, mayBeForbidden = this.options.force === true): Promise<Copy> {
    const url = documentUrl(iri);
    if (!url) {
      throw new Error(`<${iri}> has no document on the Web. Name one with GRAPH or --destination.`);
    }
    if (!this.named.has(url) && !this.isInBounds(url)) {
      throw new Error(`The update would change ${url}, which is ${this.options.scope.barOf(url)}.`);
    }
    return this.readAs(url, this.isTrusted(url), mayBeForbidden);
  }

  public isInBounds(url: string): boolean {
    return !this.options.scope.barOf(url) || this.copies.get(url) !== undefined;
  }

  /** Whether a URL may lead to a private address. */
  public isTrusted(url: string): boolean {
    return this.named.has(url) || !this.copies.hasPublic;
  }

  private async readAs(url: string, trusted: boolean, mayBeForbidden: boolean): Promise<Copy> {
    try {
      return await this.copies.read(url, trusted);
    } catch (cause) {
      if (mayBeForbidden && [401, 403].includes(statusOf(cause))) {
        return this.copies.forbidden(url);
      }
      throw new Error(`Cannot read ${url}, which the update has to change: ${messageOf(cause)}`, { cause });
    }
  }
}

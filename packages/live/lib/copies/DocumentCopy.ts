import type { Agent } from '@mapless/look-up/internal';
import { mediaTypeOf } from '@mapless/look-up/internal';
import type { IContent } from '@mapless/model';
import type { Outcome } from '@mapless/model/internal';
import { isContainer, wayToAsk } from '@mapless/revalidation/internal';
import type { BlankLabels } from '../BlankLabels';
import { withLastingLabels } from './contents';
import { Copy } from './Copy';
import { statusOf } from './failures';
import type { Relevance } from './Relevance';

const IS_BROWSER = !globalThis.process?.versions?.node;

/** The look-up of a URL: a parsed document, a redirect, a binary file or a dead link. */
export class DocumentCopy extends Copy<Outcome> {
  public readonly kind = 'web';
  /** Whether a link to it may lead to a private address. */
  public isTrusted = false;
  /** A type of source has recognized it, and may have read its text or any of its triples. */
  public isSource = false;
  public isContainer = false;
  private takesConditions = true;

  public constructor(
    url: string,
    private readonly labels: BlankLabels,
    private readonly isAnonymous: boolean,
  ) {
    super(url);
  }

  public get content(): IContent | undefined {
    const { value } = this;
    return value && 'quads' in value ? value : undefined;
  }

  /** Its triples may depend on a context elsewhere. */
  public get isJsonLd(): boolean {
    return mediaTypeOf(this).endsWith('json');
  }

  public async read(agent: Agent, isConditional: boolean): Promise<Outcome> {
    const conditions = isConditional && this.takesConditions ? this.conditions() : {};
    const how = {
      trusted: this.isTrusted,
      anonymous: this.isAnonymous || undefined,
      reuse: isConditional ? wayToAsk : ('never' as const),
    };
    try {
      return await agent.lookUp(this.url, { ...how, conditions });
    } catch (error) {
      // A browser sends a condition to another origin only if its server allows that, and does not tell why it has failed.
      if (!IS_BROWSER || statusOf(error) !== undefined || Object.keys(conditions).length === 0) {
        throw error;
      }
      const outcome = await agent.lookUp(this.url, { ...how, conditions: {} });
      this.takesConditions = false;
      return outcome;
    }
  }

  public override hold(outcome: Outcome): void {
    const quads = 'quads' in outcome && withLastingLabels(outcome.quads, this.content?.quads ?? [], this.labels);
    super.hold(quads ? Object.assign(outcome, { quads }) : outcome);
    this.headers = 'headers' in outcome ? outcome.headers : {};
    this.private = outcome.private ?? false;
    this.isContainer = 'quads' in outcome && isContainer(this);
  }

  public override async update(read: () => Promise<Outcome>, isAbandoned: () => boolean): Promise<void> {
    const before = this.held;
    await super.update(read, isAbandoned);
    // The HTTP cache may have answered with an older response.
    this.seen = (this.held !== before && this.value?.kept?.seen) || this.seen;
  }

  protected differ(before: Outcome, after: Outcome, relevance: Relevance): boolean | Promise<boolean> {
    if ('quads' in before && 'quads' in after) {
      const hasOtherText = this.isSource && before.text !== after.text;
      return hasOtherText || relevance.matters(this.url, before, after, this.isSource || this.isAnonymous);
    }
    const factsOf = (outcome: Outcome): string =>
      `${outcome.private} ${'redirect' in outcome ? outcome.redirect : `${'binary' in outcome} ${outcome.headers.link}`}`;
    return factsOf(before) !== factsOf(after);
  }

  private conditions(): Record<string, string> {
    const { etag, 'last-modified': modified } = this.headers;
    if (etag) {
      return { 'if-none-match': etag };
    }
    const isSafe = wayToAsk({ status: 200, headers: this.headers, seen: this.seen }) === 'confirm';
    return modified && isSafe ? { 'if-modified-since': modified } : {};
  }
}

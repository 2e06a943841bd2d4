import type { IDocumentChange, IReplacement } from '@mapless/bus-write-document';
import type { IChange, IContent } from '@mapless/model';
import { formatPattern, messageOf } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { Copy } from '../Copy';
import { CONTAINS } from '../Copy';
import { isMissing, statusOf } from '../statuses';
import { blankNodesOf } from '../terms';
import type { IConnection } from './connection';
import { ConflictError, replacementOf } from './replacement';
import { AnswerLostError, sendWith } from './send';
import type { Conditions } from './versions';
import { conditionsOf, hasSameTriples, hasSameValidators } from './versions';
import type { ChooseWriters, Writer } from './writers';

/** What a server answers to a way of writing that it does not know. */
const OTHER_WAY = new Set([405, 415, 422, 501]);

const NEEDS: Record<IDocumentChange['kind'], string> = {
  edit: 'make this change',
  create: 'create a document',
  'create container': 'create a container',
  'add member': 'add a member to a container',
  delete: 'delete a document',
};

/** Saves the change of one document, and finds out what became of it. */
export class Write {
  /** Its entry in the report. */
  public readonly change: IChange;
  private task: IDocumentChange;
  private writers: Writer[] = [];
  /** Set if the document had changed when a writer asked for its replacement. */
  private conflict?: ConflictError;

  public constructor(
    private readonly copy: Copy,
    public readonly kind: IDocumentChange['kind'],
    private readonly chooseWriters: ChooseWriters,
    private readonly connection: IConnection,
  ) {
    const { url, headers, deleted, inserted, describes } = copy;
    const created = copy.found === 'nothing';
    this.change = {
      url,
      outcome: 'not written',
      created,
      ...(kind === 'delete' && { dropped: true }),
      ...(kind === 'add member' && { container: url }),
      ...(describes && { describes: describes.url }),
      deleted: linesOf(deleted),
      inserted: linesOf(inserted),
    };
    const ofNewDocument: Conditions = kind === 'add member' ? {} : { 'if-none-match': '*' };
    const conditions = created ? ofNewDocument : conditionsOf(headers);
    const blankNodes = blankNodesIn([...deleted, ...inserted], copy);
    const replacement = (): Promise<IReplacement> =>
      replacementOf(copy, connection).catch(error => {
        this.conflict = error instanceof ConflictError ? error : undefined;
        throw error;
      });
    this.task = { kind, url, headers, deleted, inserted, blankNodes, conditions, replacement };
  }

  /** Finds the writers, and writes nothing. Throws if there is none. */
  public async prepare(): Promise<void> {
    const { writers, objections } = await this.chooseWriters(this.task);
    this.writers = writers;
    if (writers.length === 0) {
      const lack = `No writer in this engine's configuration can ${NEEDS[this.kind]}`;
      this.change.reason = this.conflict?.message ?? [lack, ...objections].join('. ');
      this.change.outcome = this.conflict ? 'conflict' : 'not written';
      throw new Error(`Nothing was written, since ${this.change.url} cannot be changed. ${this.change.reason}.`);
    }
  }

  /** Notes the outcome in `change`. */
  public async save(): Promise<void> {
    try {
      await this.checkBeforeDeleting();
      await this.tryEachWriter();
      this.change.outcome = 'written';
    } catch (error) {
      const isLost = error instanceof AnswerLostError;
      this.change.outcome = error instanceof ConflictError ? 'conflict' : isLost ? 'unknown' : 'failed';
      this.change.reason = messageOf(error);
    }
  }

  /** A server without ETags may ignore a condition, and some delete a container with all that is in it. */
  private async checkBeforeDeleting(): Promise<void> {
    if (this.kind === 'delete' && (this.copy.isContainer || !('if-match' in this.task.conditions))) {
      const now = await this.connection.reread(this.copy.url);
      if (this.hasChanged(now)) {
        throw new ConflictError();
      }
      this.task = { ...this.task, conditions: conditionsOf(now!.headers) };
    }
  }

  private async tryEachWriter(): Promise<void> {
    let refusal: unknown;
    for (const writer of this.writers) {
      try {
        return await this.tryWriter(writer);
      } catch (error) {
        const status = statusOf(error);
        // Some servers answer a patch of a missing document with 404.
        if (!OTHER_WAY.has(status) && !(status === 404 && this.kind === 'create')) {
          throw error;
        }
        refusal = error;
      }
    }
    throw refusal;
  }

  /** A status that may mean a conflict counts as one only if the document turns out to have changed. */
  private async tryWriter(writer: Writer, isRetry = false): Promise<void> {
    try {
      const { url } = await writer(this.task, sendWith(this.connection));
      this.change.url = (this.kind === 'add member' && url) || this.change.url;
    } catch (error) {
      const status = statusOf(error);
      const mayBeConflict = status === 409 || status === 412 || (isMissing(error) && this.copy.found !== 'nothing');
      if (!mayBeConflict || this.kind === 'add member') {
        throw error;
      }
      const now = await this.connection.reread(this.copy.url).catch(() => 'unreadable' as const);
      if (now === 'unreadable' ? status === 412 : this.hasChanged(now)) {
        throw new ConflictError(messageOf(error));
      }
      // The triples are the same under a new ETag, as when a proxy has changed it or a member was written.
      const conditions = typeof now === 'object' ? conditionsOf(now.headers) : {};
      const isNew = Object.entries(conditions).some(([name, value]) => this.task.conditions[name] !== value);
      if (status !== 412 || !isNew || isRetry) {
        throw error;
      }
      this.task = { ...this.task, conditions };
      await this.tryWriter(writer, true);
    }
  }

  private hasChanged(now: IContent | undefined): boolean {
    const { copy } = this;
    if (!now || copy.found === 'nothing') {
      return Boolean(now) === (copy.found === 'nothing');
    }
    // To delete a document loses more than its triples.
    const hasMoreToLose =
      this.kind === 'delete' &&
      (copy.isContainer
        ? now.quads.some(({ predicate }) => predicate.value === CONTAINS)
        : !hasSameValidators(copy.headers, now.headers));
    return hasMoreToLose || !hasSameTriples(copy, now);
  }
}

function linesOf(triples: readonly RDF.Quad[]): string[] {
  return triples.map(triple => `${formatPattern(triple)} .`).sort();
}

function blankNodesIn(triples: readonly RDF.Quad[], { before }: Copy): IDocumentChange['blankNodes'] {
  const labels = triples.flatMap(blankNodesOf);
  if (labels.length === 0) {
    return 'none';
  }
  const existing = new Set([...before.values()].flatMap(blankNodesOf));
  return labels.some(label => existing.has(label)) ? 'existing' : 'new';
}

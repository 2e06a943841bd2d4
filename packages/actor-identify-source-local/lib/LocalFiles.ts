import { sizeError } from '@mapless/look-up';
import type { IAgent, IContent, ILookUpOptions, IPage, ISeed, ISourceType, OnPiece } from '@mapless/model';
import { UsageError } from '@mapless/model';
import type { ILocalFile } from './files';
import { filesAt } from './files';

/** Reads the files that the user has named. One may be the JSON-LD context of another. */
export class LocalFiles implements ISourceType {
  private readonly files = new Map<string, ILocalFile>();

  public constructor(
    private readonly options: ILookUpOptions,
    private readonly notify: (message: string) => void,
  ) {}

  /** @param seed Its `content` is what standard input held, if the command has read that already. */
  public open({ value, content }: ISeed, agent: IAgent): IPage[] {
    if (agent.referrer) {
      throw new UsageError(`${agent.referrer.url} names a local source. Only the user can name a file.`);
    }
    if (typeof value !== 'string' && !(value instanceof URL)) {
      throw new UsageError('A local source must have a path or a file: URL as its value.');
    }
    const files = filesAt(String(value), agent.formats, this.notify, content as Uint8Array | undefined);
    files.forEach(file => this.files.set(file.url, file));
    return files.map(file => ({ url: file.url, load: onPiece => this.read(file, agent, onPiece) }));
  }

  private async read(file: ILocalFile, agent: IAgent, onPiece?: OnPiece): Promise<IContent> {
    const { url, isFound } = file;
    const mediaType = agent.formats.mediaTypeOfFile(url);
    const content = await agent.readBytes(
      { chunks: this.chunksOf(file), mediaType, url, contextOf: iri => this.contextAt(iri) },
      onPiece && (piece => onPiece({ ...piece, named: true })),
    );
    return {
      ...content,
      named: true,
      problem: isFound && content.problem?.startsWith('Not RDF') ? undefined : content.problem,
    };
  }

  private contextAt(iri: string): Promise<Uint8Array> | undefined {
    const file = this.files.get(iri);
    if (!file && iri.startsWith('file:')) {
      throw new Error('A file is read only if it is a seed. Name it, or its folder');
    }
    return file && process.getBuiltinModule('node:stream/consumers').buffer(this.chunksOf(file));
  }

  private async *chunksOf(file: ILocalFile): AsyncGenerator<Uint8Array> {
    let size = 0;
    for await (const chunk of file.open()) {
      if ((size += chunk.length) > this.options.maxDocumentBytes) {
        throw sizeError(this.options);
      }
      yield chunk;
    }
  }
}

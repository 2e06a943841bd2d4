import { sizeError } from '@mapless/look-up';
import type { Agent } from '@mapless/look-up/lib/internal';
import { collected } from '@mapless/look-up/lib/internal';
import type { IContent, ILookUpOptions, OnPiece } from '@mapless/model';
import type { ILocalFile } from './files';

/** Reads the files that the user has named. One may be the JSON-LD context of another. */
export class LocalFiles {
  private readonly files: Map<string, ILocalFile>;

  public constructor(
    files: readonly ILocalFile[],
    private readonly agent: Agent,
    private readonly options: ILookUpOptions,
  ) {
    this.files = new Map(files.map(file => [file.url, file]));
  }

  public async read(file: ILocalFile, onPiece?: OnPiece): Promise<IContent> {
    const { url, isFound } = file;
    const content = await this.agent.readBytes(
      {
        chunks: this.chunksOf(file),
        mediaType: this.agent.formats.mediaTypeOfFile(url),
        url,
        contextOf: iri => this.contextAt(iri),
      },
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
    return file && collected(this.chunksOf(file));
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

import { sizeError } from '@mapless/look-up';
import type { IContent, LookUps, OnPiece } from '@mapless/look-up/lib/internal';
import { collected } from '@mapless/look-up/lib/internal';
import type { ILookUpOptions } from '@mapless/model';
import type { ILocalFile } from './files';

/** Reads the files that the user has named. One may be the JSON-LD context of another. */
export class LocalFiles {
  private readonly files: Map<string, ILocalFile>;

  public constructor(
    files: readonly ILocalFile[],
    private readonly lookUps: LookUps,
    private readonly options: ILookUpOptions,
  ) {
    this.files = new Map(files.map(file => [file.url, file]));
  }

  public async read(file: ILocalFile, onPiece?: OnPiece): Promise<IContent> {
    const { url, isFound } = file;
    const content = await this.lookUps.bytes(
      this.chunksOf(file),
      this.lookUps.formats.mediaTypeOfFile(url),
      { url, contextOf: iri => this.contextAt(iri) },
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

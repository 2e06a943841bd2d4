import { sizeError } from '@mapless/look-up';
import type { IAgent, IContent, ILookUpOptions, IPage, ISeed, ISourceType, OnPiece } from '@mapless/model';
import { UsageError } from '@mapless/model';
import type { ILocalFile } from './files';
import { filesAt } from './files';

const TABLE = /\.(?:csv|tsv|srj|xlsx?|ods)$/iu;
const A_TABLE = 'Not RDF, but a table. To join the query with a table in CSV or TSV, use --values FILE';

/** What the pipes of queries have held, for a query that is answered again under `revalidate: 'rows'`. */
const piped = new WeakMap<ISeed, Promise<Uint8Array>>();

/** Reads the files that the user has named. One may be the JSON-LD context of another. */
export class LocalFiles implements ISourceType {
  private readonly files = new Map<string, ILocalFile>();

  public constructor(
    private readonly options: ILookUpOptions,
    private readonly notify: (message: string) => void,
  ) {}

  /** @param seed Its `content` is what standard input held, if the command has read that already. */
  public open(seed: ISeed, agent: IAgent): IPage[] {
    const { value, content } = seed;
    if (agent.referrer) {
      throw new UsageError(`${agent.referrer.url} names a local source. Only the user can name a file.`);
    }
    if (typeof value !== 'string' && !(value instanceof URL)) {
      throw new UsageError('A local source must have a path or a file: URL as its value.');
    }
    const files = filesAt(String(value), agent.formats, this.notify, content as Uint8Array | undefined).map(file =>
      file.isPipe && this.options.revalidate === 'rows' ? this.repeatable(file, seed) : file,
    );
    files.forEach(file => this.files.set(file.url, file));
    return files.map(file => ({ url: file.url, once: file.isPipe, load: onPiece => this.read(file, agent, onPiece) }));
  }

  private repeatable(pipe: ILocalFile, seed: ISeed): ILocalFile {
    const whole = (): Promise<Uint8Array> => piped.get(seed) ?? piped.set(seed, this.bytesOf(pipe)).get(seed)!;
    return {
      ...pipe,
      async *open() {
        yield await whole();
      },
    };
  }

  private async read(file: ILocalFile, agent: IAgent, onPiece?: OnPiece): Promise<IContent> {
    const { url, isFound } = file;
    const mediaType = agent.formats.mediaTypeOfFile(url);
    const isTable = !mediaType && TABLE.test(url);
    const content = await agent
      .readBytes(
        { chunks: this.chunksOf(file), mediaType, url, contextOf: iri => this.contextAt(iri) },
        onPiece && (piece => onPiece({ ...piece, named: true })),
      )
      .catch((cause: unknown) => {
        throw isTable ? new Error(A_TABLE, { cause }) : cause;
      });
    if (isTable && content.text !== undefined && content.problem !== undefined) {
      throw new Error(A_TABLE);
    }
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
    return file && this.bytesOf(file);
  }

  private bytesOf(file: ILocalFile): Promise<Uint8Array> {
    return process.getBuiltinModule('node:stream/consumers').buffer(this.chunksOf(file));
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

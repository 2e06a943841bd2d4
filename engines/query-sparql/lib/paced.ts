import type { IActorQueryResultSerializeOutput } from '@comunica/bus-query-result-serialize';
import type { QueryType } from '@comunica/types';
import { AsyncIterator } from 'asynciterator';
import { Readable } from 'readable-stream';

/** Passes items on while it is open. */
class Valve<T> extends AsyncIterator<T> {
  private isOpen = false;

  public constructor(private readonly source: AsyncIterator<T>) {
    super();
    source.on('readable', () => this.set(this.isOpen));
    source.on('error', error => this.destroy(error));
    source.on('end', () => this.close());
  }

  public set(isOpen: boolean): void {
    this.isOpen = isOpen;
    // Only `read` may take this back: a reader that skips its read would not notice when it is set again.
    this.readable ||= isOpen;
  }

  /** Some formats, such as SHACL's compact one, read all items before they give a stream. Those would wait forever. */
  public async openedIfAwaited<Output>(start: () => Promise<Output>): Promise<Output> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const onListener = (event: string): void => {
      if (event === 'data' || event === 'readable') {
        timer ??= setTimeout(() => this.set(true));
      }
    };
    this.on('newListener', onListener);
    try {
      return await Promise.race([start(), new Promise<never>((_, reject) => this.once('error', reject))]);
    } finally {
      clearTimeout(timer);
      this.removeListener('newListener', onListener);
      this.set(false);
    }
  }

  public override read(): T | null {
    const item = this.isOpen ? this.source.read() : null;
    if (item === null) {
      this.readable = false;
    }
    return item;
  }
}

/** Comunica's serializers read as fast as rows come, whether or not their text is read. This ties the two together. */
export async function paced(
  result: QueryType,
  serialize: (result: QueryType) => Promise<IActorQueryResultSerializeOutput>,
): Promise<IActorQueryResultSerializeOutput> {
  if (result.resultType !== 'bindings' && result.resultType !== 'quads') {
    return serialize(result);
  }
  const source = (await result.execute()) as AsyncIterator<unknown>;
  const valve = new Valve(source);
  const { data: text } = await valve.openedIfAwaited(() =>
    serialize({ ...result, execute: async () => valve } as QueryType),
  );
  // An error waits for the first read, since nobody listens before that.
  let isRead = false;
  let early: Error | undefined;
  const fail = (error: Error): unknown => (isRead ? data.destroy(error) : (early ??= error));
  const data = new Readable({
    read() {
      isRead = true;
      return early ? data.destroy(early) : valve.set(true);
    },
    destroy(error, callback) {
      source.destroy();
      callback(error);
    },
  });
  text.on('error', fail);
  valve.on('error', fail);
  text.on('end', () => data.push(null));
  text.on('data', chunk => data.push(chunk) || valve.set(false));
  // Until it flows, the text would pile up out of sight.
  await new Promise(resolve => text.once('resume', resolve));
  return { data };
}

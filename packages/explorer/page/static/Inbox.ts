/** The messages of a port, to be awaited one by one. A message of the type `failure` rejects. */
export class Inbox<Message extends { type: string; message?: string; name?: string }> {
  private readonly reader: ReadableStreamDefaultReader<Message>;

  /** @param signal Makes every wait reject with its reason. */
  public constructor(port: MessagePort, signal?: AbortSignal | null) {
    this.reader = new ReadableStream<Message>({
      start(controller) {
        port.onmessage = ({ data }) => signal?.aborted || controller.enqueue(data);
        signal?.addEventListener('abort', () => controller.error(signal.reason));
      },
    }).getReader();
  }

  public async next<Type extends Message['type']>(): Promise<Extract<Message, { type: Type }>> {
    const message = (await this.reader.read()).value!;
    if (message.type === 'failure') {
      throw Object.assign(new Error(message.message), { name: message.name ?? 'Error' });
    }
    return message as Extract<Message, { type: Type }>;
  }
}

import type { OutgoingHttpHeaders } from 'node:http';
import { messageOf } from '@mapless/model';

/** Why a request gets no answer, and the status that says so. */
export class Refusal extends Error {
  public constructor(
    public readonly status: number,
    message: string,
    public readonly headers: OutgoingHttpHeaders = {},
  ) {
    super(message);
  }

  public static from(error: unknown, otherwise = 500): Refusal {
    // By name, since a custom engine has its own copy of the class.
    const status = (error as Error | undefined)?.name === 'UsageError' ? 400 : otherwise;
    return error instanceof Refusal ? error : new Refusal(status, messageOf(error));
  }
}

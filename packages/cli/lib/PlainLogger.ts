import { inspect } from 'node:util';
import { Logger } from '@comunica/types';

type Level = 'trace' | 'debug' | 'info' | 'warn' | 'error' | 'fatal';

/** The lines of Comunica's pretty logger without their colours, for a file or a pipe. */
export class PlainLogger extends Logger {
  public readonly trace = this.writer('trace');
  public readonly debug = this.writer('debug');
  public readonly info = this.writer('info');
  public readonly warn = this.writer('warn');
  public readonly error = this.writer('error');
  public readonly fatal = this.writer('fatal');

  public constructor(private readonly least: string) {
    super();
  }

  private writer(level: Level): (message: string, data?: unknown) => void {
    return (message, data) => {
      if (Logger.getLevelOrdinal(level) >= Logger.getLevelOrdinal(this.least)) {
        const details = data === undefined ? '' : ` ${inspect(data, { breakLength: Infinity })}`;
        process.stderr.write(`[${new Date().toISOString()}]  ${level.toUpperCase()}: ${message}${details}\n`);
      }
    };
  }
}

import { UsageError } from '@mapless/model';

export function recordingAgent(): never {
  throw new UsageError('A browser cannot open the file that record or replay names. Use httpCache and offline.');
}

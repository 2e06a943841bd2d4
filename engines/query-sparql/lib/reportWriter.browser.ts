import { UsageError } from '@mapless/model';

export function reportWriter(): never {
  throw new UsageError('A browser cannot write the file that report names. Use onReport.');
}

// Takes the place of `LocalFiles.ts` in browsers.
import type { ISourceType } from '@mapless/model';
import { UsageError } from '@mapless/model';

export class LocalFiles implements ISourceType {
  public open(): never {
    throw new UsageError('There are no files here. Give a URL, or the text as a serialized source.');
  }
}

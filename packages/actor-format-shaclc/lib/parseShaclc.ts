import type { IReadTask, OnQuad } from '@mapless/model';
import { parse } from 'shaclc-parse';

export function parseShaclc({ text, mediaType, baseIRI, factory }: IReadTask, onQuad: OnQuad): void {
  for (const quad of parse(text, { baseIRI, extendedSyntax: mediaType === 'text/shaclc-ext' })) {
    onQuad(factory.adopt(quad));
  }
}

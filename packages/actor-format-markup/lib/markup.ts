import type { IFormat } from '@mapless/model';
import type { Extractor } from './readMarkup';

/** @param further What else to find in HTML. */
export function markup(further?: Extractor): IFormat {
  return {
    mediaTypes: {
      'text/html': 0.2,
      'application/xhtml+xml': 0.3,
      'application/xml': 0,
      'text/xml': 0,
      'image/svg+xml': 0,
    },
    extensions: { html: 'text/html', htm: 'text/html', xhtml: 'application/xhtml+xml', xml: 'application/xml' },
    isPage: true,
    read: async (task, onQuad) => (await import('./readMarkup')).readMarkup(task, onQuad, further),
  };
}

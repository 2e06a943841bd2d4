import type { IFormat } from '@mapless/model';
import type { IJsonLdOptions } from './options';

export function jsonLd(options: IJsonLdOptions = {}): IFormat {
  return {
    mediaTypes: { 'application/ld+json': 0.7, 'application/activity+json': 0.5, 'application/json': 0 },
    extensions: { jsonld: 'application/ld+json', json: 'application/json' },
    alsoReads: mediaType => /[/+]json$/u.test(mediaType),
    read: async (task, onQuad) => (await import('./parseJsonLd')).parseJsonLd(task, onQuad, options),
  };
}

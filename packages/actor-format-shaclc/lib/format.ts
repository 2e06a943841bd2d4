import type { IFormat } from '@mapless/model';

export const SHACLC: IFormat = {
  mediaTypes: { 'text/shaclc': 0, 'text/shaclc-ext': 0 },
  extensions: { shaclc: 'text/shaclc', shaclce: 'text/shaclc-ext' },
  read: async (task, onQuad) => (await import('./parseShaclc')).parseShaclc(task, onQuad),
};

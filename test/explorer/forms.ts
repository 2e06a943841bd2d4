import type { IServedWeb } from '@mapless/web';
import { serve } from '../support/serve';
import { hostStaticExplorer } from './staticHost';

export interface IHost {
  url: string;
  close(): Promise<unknown>;
}

/** Starts each form of the explorer, for queries over a Web. */
export const FORMS: Record<string, (web: IServedWeb) => Promise<IHost>> = {
  served: async web => {
    const server = await serve(['--within', web.url]);
    return { url: server.url, close: () => server.stop() };
  },
  static: () => hostStaticExplorer(),
};

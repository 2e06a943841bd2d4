export type { IEndpointEngine, IEndpointOptions, IPageFile } from './options';
export type { IEndpoint } from './serveEndpoint';
export { serveEndpoint } from './serveEndpoint';
export type { IExample } from './wire';

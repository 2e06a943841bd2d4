export type { IEndpointEngine, IEndpointOptions, IPageFile } from './options';
export { ENDPOINT_DEFAULTS } from './options';
export * from './serveEndpoint';
export type { IExample, ISettings, JsonTerm, WalkEvent } from './wire';

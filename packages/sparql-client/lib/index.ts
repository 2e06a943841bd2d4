export type { IEndpointSourcesSetup } from './endpointSources';
export { endpointSources } from './endpointSources';

// What it takes to ask an endpoint. A browser loads it only when a seed may be one.
export { Endpoint } from './Endpoint';
export { EndpointSource } from './EndpointSource';
export { needsOf } from './needs';

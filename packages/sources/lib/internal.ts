// For Mapless's own packages. Any release may change it.
export { Fragments } from './fragments/Fragments';
export type { ILocalFile } from './local/files';
export { fileAt, filesAt } from './local/files';
export { LocalFiles } from './local/LocalFiles';
export { Recognizer } from './Recognizer';
export type { IPart, IPartContent, ISource, Question } from './source';
export { noContent } from './source';
export { Endpoint } from './sparql/Endpoint';
export { EndpointSource } from './sparql/EndpointSource';
export { Services } from './sparql/Services';
export { isSendable } from './sparql/syntax';
export { readStore } from './store';

export { generateBsbm, type IBsbmOptions } from './bsbm/generateBsbm';
export { documentsWeb, type DocumentDescription } from './documentsWeb';
export { entityWeb, type IEntityWeb, type IEntityWebOptions } from './entityWeb';
export { folderWeb, type IFolderWebOptions } from './folderWeb';
export type { IHostOptions, ILoggedRequest, Latency } from './Host';
export { readDump } from './readDump';
export { serveWeb, type IServedWeb, type IServeOptions } from './serveWeb';
export type { IResource, IWeb, IWebRequest } from './Web';
export { webFetch, type IWebFetch, type IWebFetchOptions } from './webFetch';

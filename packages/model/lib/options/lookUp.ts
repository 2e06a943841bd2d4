import type { OptionTable } from './definitions';

export interface ILookUpOptions {
  /** In milliseconds, for one request, body included. */
  httpTimeout: number;
  /** After decompression. */
  maxDocumentBytes: number;
  /** Request this prefix followed by the URL. The URL stays the document's identity and base. */
  proxy: string | undefined;
  /** URL prefixes that may resolve to private addresses, wherever the link came from. */
  allowPrivate: readonly string[];
  /** The seeds, `FROM` and `SERVICE` come from a stranger, so they count as links from a public document. */
  untrustedSeeds: boolean;
  /** `user:password`, for Basic authentication at the origins of the seeds. */
  httpAuth: string | undefined;
  /** Reuse responses as far as HTTP caching allows. */
  httpCache: boolean;
  /** The folder in which `httpCache` keeps them. Left out, they are in the engine's memory. */
  httpCacheDir: string | undefined;
  /** When a kept response is asked about again. Giving it turns `httpCache` on. */
  revalidate?: 'stale' | 'listed' | 'rows';
  /** Make no request, and answer from kept responses. It turns `httpCache` on. */
  offline?: boolean;
  /** The WARC file to write every response to. */
  record?: string;
  /** The WARC file to answer every request from. */
  replay?: string;
  /** In seconds: how often a live query asks about a document that has no notifications. */
  poll?: number;
  /** Request no document that its host's robots.txt disallows. */
  robots: boolean;
  /** An e-mail address or a URL for the `User-Agent`, by which a host's operator can reach the user. */
  contact?: string;
}

export const LOOK_UP_OPTIONS: OptionTable<ILookUpOptions> = {
  httpTimeout: {
    type: 'integer',
    placeholder: 'MS',
    minimum: 1,
    default: 30_000,
    description: 'time for one document, body included',
  },
  maxDocumentBytes: {
    type: 'integer',
    placeholder: 'N',
    minimum: 1,
    default: 256 * 2 ** 20,
    description: 'size of one document, after decompression',
  },
  proxy: {
    type: 'url',
    placeholder: 'PREFIX',
    default: undefined,
    description: "request PREFIX followed by the URL; the URL stays the document's identity",
  },
  allowPrivate: {
    type: 'urls',
    placeholder: 'PREFIX',
    default: [],
    description: 'let any link under this prefix lead to a private address; repeatable',
  },
  untrustedSeeds: {
    type: 'boolean',
    default: false,
    description: 'let seeds, FROM and SERVICE reach a private address only under --allow-private or --within',
  },
  httpAuth: {
    type: 'string',
    placeholder: 'USER:PASSWORD',
    secret: true,
    default: undefined,
    description: 'log in at the origins of the seeds, with Basic authentication',
  },
  httpCache: { type: 'boolean', default: false, description: 'reuse responses as far as HTTP caching allows' },
  httpCacheDir: {
    type: 'string',
    placeholder: 'FOLDER',
    default: undefined,
    description: 'keep those responses in this folder; implies --http-cache',
  },
  revalidate: {
    type: 'string',
    placeholder: 'MODE',
    choices: ['stale', 'listed', 'rows'],
    default: undefined,
    description: 'which kept documents are asked about again: stale (default), listed, rows; implies --http-cache',
  },
  offline: { type: 'boolean', default: false, description: 'make no request, and answer from kept documents' },
  record: {
    type: 'string',
    placeholder: 'FILE',
    default: undefined,
    description: 'write every response to this WARC file, gzipped if its name ends in .gz',
  },
  replay: {
    type: 'string',
    placeholder: 'FILE',
    default: undefined,
    description: 'make no request, and answer from this WARC file',
  },
  poll: {
    type: 'number',
    placeholder: 'SECONDS',
    minimum: 0.001,
    default: 30,
    description: 'how often a live query asks about a document without notifications',
  },
  robots: { type: 'boolean', default: false, description: 'request no document that robots.txt disallows' },
  contact: {
    type: 'string',
    placeholder: 'ADDRESS',
    default: undefined,
    description: 'your e-mail address or URL, to send in the User-Agent',
  },
};

import type { Agent } from '@mapless/look-up/lib/internal';
import { readable, UnreadableError } from '@mapless/look-up/lib/internal';
import type { Outcome } from '@mapless/model/lib/internal';
import type { IContent, IOptions, IPattern, OnPiece } from '@mapless/model';
import { documentUrl } from '@mapless/model';
import type { IPart, IPartContent, ISource } from '@mapless/sources/lib/internal';
import {
  Endpoint,
  EndpointSource,
  Fragments,
  LocalFiles,
  noContent,
  readStore,
  Recognizer,
} from '@mapless/sources/lib/internal';
import type { Link } from '../walk/Link';
import type { Links } from '../walk/Links';
import type { Parts } from './Parts';
import type { Seed } from './seeds';
import type { SourceAnswerer } from './SourceAnswerer';

export interface ISeedingSetup {
  options: IOptions;
  links: Links;
  agent: Agent;
  parts: Parts;
  /** Present under the option `focus`. */
  answerer?: SourceAnswerer;
  /** The triples to take from an endpoint, a fragments interface or a store. */
  patterns: IPattern[];
  /** Then a store gives all its triples, since an axiom that comes later can make any matter. */
  entails: boolean;
  notify(message: string): void;
}

/** Makes the links of the seeds, and looks up those that may be more than documents. */
export class Seeding {
  public readonly links: readonly Link[];
  /** The URLs of the given seeds that are on the Web, and those that they redirect to, until they are looked up. */
  private readonly open = new Map<string, 'any' | 'fragments'>();
  /** The documents that are requested outside the option `within` because the query names them, until the user is told. */
  private readonly outside: Set<string>;
  private readonly recognizer: Recognizer;
  private readonly files: LocalFiles;

  public constructor(
    seeds: readonly Seed[],
    private readonly setup: ISeedingSetup,
  ) {
    const { agent, patterns, notify, options } = setup;
    const urls = (inferred: boolean): string[] =>
      seeds.flatMap(seed => ('url' in seed && Boolean(seed.inferred) === inferred ? [seed.url] : []));
    agent.logIn(urls(false), urls(true));
    this.recognizer = new Recognizer(agent, patterns, notify);
    const files = seeds.flatMap(seed => (seed.type === 'file' ? [seed.file] : []));
    this.files = new LocalFiles(files, agent, options);
    const made = new Map<string, Link>();
    // A query can well name a resource whose document the user leaves out.
    const wanted = seeds.filter(
      seed =>
        !('url' in seed && seed.inferred && setup.links.scope.barOf(documentUrl(seed.url)!) === 'under --exclude'),
    );
    for (const [position, seed] of (wanted.length > 0 ? wanted : seeds).entries()) {
      const key = seed.type === 'file' ? seed.file.url : 'url' in seed ? `${seed.type} ${seed.url}` : String(position);
      made.set(key, made.get(key) ?? this.linkOf(seed, position));
    }
    this.links = [...new Set(made.values())];
    const [inferred, given] = [true, false].map(isInferred => new Set(urls(isInferred).map(url => documentUrl(url)!)));
    this.outside = new Set(
      [...inferred].filter(url => !given.has(url) && setup.links.scope.barOf(url) === 'outside --within'),
    );
  }

  public lookUp(link: Link, trusted: boolean, onPiece?: OnPiece): Promise<Outcome> {
    if (this.outside.has(link.url)) {
      const more = this.outside.size > 1 ? ` and ${this.outside.size - 1} more` : '';
      this.outside.clear();
      this.setup.notify(
        `Requesting ${link.url}${more} outside --within, since a seed that is taken from the query is not bound by it. ` +
          'To leave one out, add --exclude.',
      );
    }
    const type = link.depth === 0 ? this.open.get(link.url) : undefined;
    return (
      link.load?.(onPiece).then(content => readable(content as IContent)) ??
      (type ? this.identify(link, trusted, type, onPiece) : this.document(link.url, trusted, onPiece))
    );
  }

  private document(url: string, trusted: boolean, onPiece?: OnPiece): Promise<Outcome> {
    return this.setup.agent.lookUp(url, { trusted, onPiece });
  }

  private linkOf(seed: Seed, position: number): Link {
    const { links, agent, patterns, entails } = this.setup;
    switch (seed.type) {
      case 'endpoint': {
        const link: Link = links.create(documentUrl(seed.url)!, async () => {
          const endpoint = new Endpoint(link.url, agent);
          await (this.setup.answerer && endpoint.check());
          return this.use(link, new EndpointSource(endpoint, patterns));
        });
        return link;
      }
      case 'file':
        return links.create(seed.file.url, onPiece => this.files.read(seed.file, onPiece));
      case 'store':
        return links.create(`urn:mapless:source:${position}`, () =>
          readStore(seed.store, agent.terms(), entails ? undefined : patterns),
        );
      case 'text':
        return links.create(`urn:mapless:source:${position}`, () =>
          agent.readText(seed.text, seed.mediaType, seed.baseIRI),
        );
      default: {
        const link = links.to(seed.url, true)!;
        if (seed.type !== 'document') {
          this.open.set(link.url, seed.type);
        }
        return link;
      }
    }
  }

  private async identify(link: Link, trusted: boolean, type: 'any' | 'fragments', onPiece?: OnPiece): Promise<Outcome> {
    const { patterns } = this.setup;
    let outcome: Outcome;
    try {
      outcome = await this.document(link.url, trusted, type === 'any' ? onPiece : undefined);
    } catch (error) {
      if (error instanceof UnreadableError) {
        return readable(await this.sourceIn(link, error.content, type));
      }
      const endpoint = type === 'any' && (await this.recognizer.afterError(link.url, error));
      if (!endpoint) {
        throw error;
      }
      return readable(await this.use(link, new EndpointSource(endpoint, patterns)));
    }
    if ('redirect' in outcome) {
      this.open.set(outcome.redirect, type);
    }
    return 'quads' in outcome && outcome.triples === undefined
      ? readable(await this.sourceIn(link, outcome, type))
      : outcome;
  }

  private async sourceIn(link: Link, content: IContent, type: 'any' | 'fragments'): Promise<IContent> {
    const { agent, patterns, parts } = this.setup;
    const { url } = link;
    const fragments = Fragments.of(content, url, agent);
    if (fragments) {
      const page = type === 'any' && fragments.isNarrowed && fragments.dataOf(content, url);
      return page ? parts.note(link, page, true) : this.use(link, fragments);
    }
    if (type === 'fragments') {
      throw new Error(content.problem ?? 'Not a fragments interface: it has no form to search by triple pattern');
    }
    const endpoint = await this.recognizer.after(url, content);
    return endpoint ? this.use(link, new EndpointSource(endpoint, patterns)) : content;
  }

  /** What the seed of a source gives in place of a document. */
  private async use(link: Link, source: ISource): Promise<IContent> {
    const { answerer, patterns, parts } = this.setup;
    answerer?.add(link, source);
    const all: IPart[] = answerer || patterns.length === 0 ? [] : source.matches(patterns);
    const content: IPartContent = all.length === 1 && all[0].url === link.url ? await all[0].load() : noContent(all);
    return { ...parts.note(link, content, true), named: false };
  }
}

import { existsSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { messageOf, UsageError } from '@mapless/model';
import { OPTIONS, resolveOptions } from '@mapless/model/internal';
import { readText } from './readText';
import type { Installed } from './Installed';
import { stampOf } from './stamps';

type Node = Record<string, unknown>;

/** An instance that a file declares or overrides, and where in the file. */
export interface IEntry {
  id: string;
  place: string;
}

const NPM = 'https://linkedsoftwaredependencies.org/bundles/npm/';
const OWN_CONTEXT = `${NPM}@mapless/config-query-sparql/^0.0.0/components/context.jsonld`;
/** An engine has Comunica's own parsers only if a file overrides one of them, since loading them slows down the start. */
const COMUNICA_PARSER = /^urn:comunica:default:rdf-parse(?:-html)?\/actors#/u;
const WITH_COMUNICA_PARSERS = 'mcqs:config/comunica/parsers.json';
// eslint-disable-next-line @typescript-eslint/no-require-imports -- Components.js does not export its own terms.
const BASE_CONTEXT: unknown = require('componentsjs/components/context.json')['@context'];

/**
 * A user's JSON file, checked and completed for Components.js, which reads UTF-8 only, wants a context for every
 * package, and does not say where a mistake is.
 */
export class ConfigFile {
  public readonly stamp: string;
  /** Inner entries come first, since a mistake in one fails those around it too. */
  public readonly entries: IEntry[] = [];
  /** The user's other files that it imports. */
  public readonly imports: string[] = [];
  private readonly root: Node;
  private readonly contexts: unknown[];

  public constructor(
    public readonly file: string,
    private readonly installed: Installed,
  ) {
    this.stamp = stampOf(file);
    this.root = this.parse(readText(file, 'configuration'));
    this.contexts = [OWN_CONTEXT, this.root['@context'] ?? []].flat();
    for (const url of this.contexts) {
      if (typeof url === 'string' && !installed.state.contexts[url] && !url.startsWith(`${NPM}componentsjs/`)) {
        throw this.mistake('@context', `no installed package has ${url}. Install it, or check the name and version.`);
      }
    }
    this.check(this.root, '');
    if (this.entries.some(({ id }) => COMUNICA_PARSER.test(id))) {
      this.root.import = [this.root.import ?? [], WITH_COMUNICA_PARSERS].flat();
    }
  }

  /** The file as JSON-LD, with the contexts that it needs and without the imports of the user's other files. */
  public toString(): string {
    return JSON.stringify({ ...this.root, '@context': [...new Set(this.contexts)] });
  }

  public mistake(place: string, problem: string, cause?: unknown): UsageError {
    return new UsageError(`Error in ${this.file}${place && `, at ${place}`}: ${problem}`, { cause });
  }

  private parse(text: string): Node {
    let root: unknown;
    try {
      root = JSON.parse(text);
    } catch (cause) {
      const offset = /position (\d+)/u.exec(messageOf(cause))?.[1];
      const place = offset ? `line ${text.slice(0, Number(offset)).split('\n').length}` : '';
      throw this.mistake(place, `this is not JSON. ${messageOf(cause).replace(/ in JSON at .*/u, '')}.`, cause);
    }
    if (!isNode(root)) {
      throw this.mistake('', 'a configuration is a JSON object, with "import" and "@graph".');
    }
    return root;
  }

  private check(node: Node, place: string, isInstance = true): void {
    const at = (key: string): string => (place ? `${place}.${key}` : key);
    if (node.import !== undefined) {
      node.import = [node.import].flat().filter(target => this.isPackaged(target, at('import')));
    }
    const types = [node['@type'] ?? []].flat().map(String);
    const parameters = types.flatMap(type => this.parametersOf(type, at('@type')));
    for (const [key, value] of Object.entries(node)) {
      if (!/^@|:/u.test(key) && !parameters.includes(key) && !this.definitionOf(key)) {
        const own = parameters.filter(name => !name.startsWith('args_')).join(', ');
        const mend = own ? `${types} takes: ${own}.` : 'Check its spelling, and the "@type" beside it.';
        throw this.mistake(at(key), `there is no parameter "${key}". ${mend}`);
      }
      if (key === 'defaults' && types.includes('ActorOptimizeQueryOperationTraverse')) {
        this.checkOptions(value, at(key));
      } else if (key !== '@context') {
        // An object without a type is a reference, or plain data.
        [value].flat().forEach((item, index) => {
          if (isNode(item) && (key === '@graph' || (item['@type'] && !('@value' in item)))) {
            const isPart = key.startsWith('override') || !isInstance;
            this.check(item, Array.isArray(value) ? `${at(key)}[${index}]` : at(key), !isPart);
          }
        });
      }
    }
    if (isNode(node.overrideInstance)) {
      this.entries.push({ id: String(node.overrideInstance['@id']), place });
    } else if (isInstance && types.length > 0) {
      node['@id'] ??= `${pathToFileURL(this.file)}#entry-${this.entries.length}`;
      this.entries.push({ id: this.expand(String(node['@id'])), place });
    }
  }

  /** Adds the context of the package that has a type, unless the file names one. */
  private parametersOf(type: string, place: string): string[] {
    if (type.includes(':')) {
      return [];
    }
    if (!this.definitionOf(type)) {
      const found = this.installed.contextsWith(type);
      if (found.length !== 1) {
        throw this.mistake(
          place,
          found.length === 0
            ? `no installed package has the type "${type}". Check its spelling, or install its package.`
            : `several packages have the type "${type}". Put one of these in "@context": ${found.join(', ')}`,
        );
      }
      this.contexts.unshift(found[0]);
    }
    return Object.keys((this.definitionOf(type) as Node)['@context'] ?? {});
  }

  private checkOptions(given: unknown, place: string): void {
    if (!isNode(given)) {
      throw this.mistake(place, 'this takes an object of options, such as { "priority": "bfs" }.');
    }
    const unknown = Object.keys(given).find(key => !Object.hasOwn(OPTIONS, key));
    if (unknown) {
      throw this.mistake(place, `there is no option "${unknown}". There are: ${Object.keys(OPTIONS).join(', ')}.`);
    }
    try {
      resolveOptions(key => given[key]);
    } catch (cause) {
      throw this.mistake(place, messageOf(cause), cause);
    }
  }

  /** Whether an import is a package's file. Any other is noted, to be read as this one was. */
  private isPackaged(target: unknown, place: string): boolean {
    const iri = this.expand(String(target));
    const file = iri.startsWith('file:') ? fileURLToPath(iri) : this.installed.fileOf(iri);
    if (!file || !existsSync(file)) {
      const problem = file ? `there is no file ${file}` : 'it is in no installed package that "@context" names';
      throw this.mistake(place, `cannot import ${JSON.stringify(target)}: ${problem}.`);
    }
    if (iri.startsWith('file:')) {
      this.imports.push(file);
    }
    return !iri.startsWith('file:');
  }

  private expand(name: string): string {
    const [, prefix, rest] = /^([^:/]+):(?!\/\/)(.*)$/su.exec(name) ?? [];
    const start = prefix && this.definitionOf(prefix);
    if (typeof start === 'string') {
      return this.expand(start + rest);
    }
    return path.isAbsolute(name) || !name.includes(':')
      ? new URL(path.isAbsolute(name) ? pathToFileURL(name) : name, pathToFileURL(this.file)).href
      : name;
  }

  private definitionOf(term: string): unknown {
    return [BASE_CONTEXT, ...this.contexts]
      .map(context => (isNode(context) ? context : this.installed.termsOf(String(context))))
      .findLast(terms => Object.hasOwn(terms, term))?.[term];
  }
}

function isNode(value: unknown): value is Node {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import type { IModuleState } from 'componentsjs';
import { ModuleStateBuilder } from 'componentsjs';
import { projectsAround } from './locations';

type Term = string | { '@context'?: Record<string, unknown> };

/** Looks around several folders, where Components.js looks around one. */
class ModulesAround extends ModuleStateBuilder {
  public constructor(private readonly folders: readonly string[]) {
    super();
  }

  public override buildNodeModuleImportPaths(): string[] {
    return projectsAround(this.folders);
  }
}

/** The installed packages that have components or configurations. */
export class Installed {
  private constructor(public readonly state: IModuleState) {}

  /** @param folders The engine's package comes first. */
  public static async around(folders: readonly string[]): Promise<Installed> {
    return new Installed(await new ModulesAround(folders).buildModuleState(require, folders[0]));
  }

  /** The terms that a context defines itself. */
  public termsOf(url: string): Partial<Record<string, Term>> {
    const parts = [(this.state.contexts[url] as { '@context'?: unknown } | undefined)?.['@context']].flat();
    return Object.assign({}, ...parts.filter(part => typeof part === 'object'));
  }

  /** The contexts that define a term. Those of older Comunicas, which Components.js itself brings, do not count. */
  public contextsWith(term: string): string[] {
    return Object.keys(this.state.contexts).filter(
      url => !/\/@comunica\/[^/]+\/\^[1-4]\./u.test(url) && Object.hasOwn(this.termsOf(url), term),
    );
  }

  /** The file of a package that an IRI stands for. */
  public fileOf(iri: string): string | undefined {
    const [prefix, folder] = Object.entries(this.state.importPaths).find(([start]) => iri.startsWith(start)) ?? [];
    return prefix && path.join(folder!, iri.slice(prefix.length));
  }

  /** The folder of a package that is the user's project, and so is in no `node_modules`. */
  public projectNamed(name: string): string | undefined {
    return this.state.nodeModuleImportPaths.find(folder => this.state.packageJsons[folder]?.name === name);
  }

  /** The files that change when a package is installed, updated, removed or worked on. */
  public files(): string[] {
    const packages = Object.entries(this.state.packageJsons).filter(([, manifest]) => manifest['lsd:module']);
    return [
      ...this.state.nodeModuleImportPaths.map(folder => path.join(folder, 'node_modules', '.package-lock.json')),
      ...packages.flatMap(([folder, { name, 'lsd:importPaths': served = {} }]) => [
        path.join(folder, 'package.json'),
        // Comunica's thousands of files change with their versions only.
        ...(name?.startsWith('@comunica/') ? [] : Object.values<string>(served)).flatMap(part =>
          filesIn(path.join(folder, part)),
        ),
      ]),
      ...filesIn(__dirname),
    ];
  }
}

function filesIn(folder: string): string[] {
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : [];
  return names.map(name => path.join(folder, name));
}

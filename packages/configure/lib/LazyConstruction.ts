import type { ICreationStrategyInstanceOptions, ICreationStrategyPrimitiveOptions } from 'componentsjs';
import { ConstructionStrategyCommonJsString } from 'componentsjs';

/** The index of this package loads a command line and an HTTP service that an engine never uses. */
const DEEP_IMPORTS = new Map([['ActorInitQueryBase', '@comunica/actor-init-query/lib/ActorInitQueryBase']]);

const PRELUDE = `const once = (make) => {
  let instance;
  return () => instance ??= make();
};
const withActors = (bus, actors) => {
  bus.publish = (action) => {
    actors.forEach(actor => actor());
    delete bus.publish;
    return bus.publish(action);
  };
  return bus;
};`;

const SPLIT_PRELUDE = `const require = (name) => modules[name];
const afterImport = (mediator, load) => {
  const methods = ['mediate', 'mediateActor'];
  mediator.load = async () => {
    Object.assign(modules, (await load()).modules);
    methods.forEach(name => delete mediator[name]);
  };
  methods.forEach(name => mediator[name] = (action) => mediator.load().then(() => mediator[name](action)));
  return mediator;
};`;

/** One instance in the code of another. */
const REFERENCE = /\bi\d+(?=\(\))/gu;

interface IInstance {
  name: string;
  code: string;
  /** What it requires. */
  module: string;
  /** The name of the bus that it subscribes to. */
  bus?: string;
}

/**
 * Writes the code of an engine in which the actors of a bus are loaded when the bus gets its first message. A query
 * over Turtle thus never loads the other parsers.
 */
export class LazyConstruction extends ConstructionStrategyCommonJsString {
  private readonly instances = new Map<string, IInstance>();

  /**
   * @param runner The instance that lists the actors.
   * @param main The instance that the module returns.
   */
  public constructor(
    private readonly runner: string,
    private readonly main: string,
  ) {
    super();
  }

  public override createInstance(options: ICreationStrategyInstanceOptions<string>): string {
    const { instanceId, requireName, requireElement = '', callConstructor, args } = options;
    const name = `i${this.instances.size}`;
    const module = DEEP_IMPORTS.get(requireElement) ?? requireName;
    const element = `require(${JSON.stringify(module)})${requireElement && `.${requireElement}`}`;
    const made = callConstructor ? `new (${element})(${args.join(', ')})` : element;
    // Mapless computes values in the place of Comunica's own actors, so it has to know those from a user's.
    const isSwapped =
      callConstructor && instanceId.startsWith('urn:comunica:default:') && !module.startsWith('@comunica/');
    const code = isSwapped ? `Object.assign(${made}, { swapped: true })` : made;
    this.instances.set(instanceId, { name, code, module, bus: /^ {2}"bus": (i\d+)\(\)/mu.exec(code)?.[1] });
    return `${name}()`;
  }

  public override createPrimitive({ value }: ICreationStrategyPrimitiveOptions<string>): string {
    return typeof value === 'number' ? String(value) : JSON.stringify(value);
  }

  public has(id: string): boolean {
    return this.instances.has(id);
  }

  /** What the module requires, and for an actor the IRI of its bus. */
  public modules(): { name: string; bus?: string }[] {
    const ids = new Map([...this.instances].map(([id, { name }]) => [name, id]));
    return this.parts().map(({ module, bus }) => ({ name: module, bus: bus && ids.get(bus) }));
  }

  /**
   * The module that builds the engine.
   * @param without Packages whose actors are left out.
   */
  public module(without: readonly string[] = []): string {
    return `module.exports = ${this.builder(without)}`;
  }

  /**
   * The same as ES modules, by their file names, for a bundler that can split them. The actors of some buses are
   * imported when a mediator first needs them.
   * @param lazy Matches the IRIs of those buses.
   */
  public splitModules(without: readonly string[], lazy: RegExp): Record<string, string> {
    const instances = new Map(
      this.parts()
        .filter(({ module }) => !without.includes(module))
        .map(instance => [instance.name, instance]),
    );
    const buses = [...this.instances].filter(([id]) => lazy.test(id)).map(([, { name }]) => name);
    const actorsOf = (bus: string): string[] => [...this.listed()].filter(name => instances.get(name)?.bus === bus);
    const modulesFrom = (names: readonly string[]): string[] => {
      const reached = new Set(names);
      for (const name of reached) {
        [
          ...(instances.get(name)!.code.match(REFERENCE) ?? []),
          ...(buses.includes(name) ? [] : actorsOf(name)),
        ].forEach(next => reached.add(next));
      }
      return [...new Set([...reached].map(name => instances.get(name)!.module))];
    };
    const table = (modules: readonly string[]): string =>
      `${modules.map((name, at) => `import * as m${at} from ${JSON.stringify(name)};\n`).join('')}export const modules = {\n${modules.map((name, at) => `  ${JSON.stringify(name)}: m${at},\n`).join('')}};\n`;
    const wrap = ({ module, bus, code }: IInstance): string =>
      module.startsWith('@comunica/mediator-') && buses.includes(bus!)
        ? `afterImport(${code}, () => import('./${bus}.mjs'))`
        : code;
    const first = [
      this.instances.get(this.main)!.name,
      ...[...this.listed()].filter(name => instances.has(name) && !instances.get(name)!.bus),
    ];
    return {
      'engine.mjs': `${table(modulesFrom(first))}${SPLIT_PRELUDE}\nexport default ${this.builder(without, wrap)}`,
      ...Object.fromEntries(buses.map(bus => [`${bus}.mjs`, table(modulesFrom(actorsOf(bus)))])),
    };
  }

  private listed(): Set<string> {
    return new Set(this.instances.get(this.runner)!.code.match(REFERENCE));
  }

  private builder(without: readonly string[], codeOf = ({ code }: IInstance): string => code): string {
    const listed = this.listed();
    const instances = this.parts().filter(({ module }) => !without.includes(module));
    const actors = instances.filter(({ name }) => listed.has(name));
    const lines = instances.map(instance => {
      const [name, code] = [instance.name, codeOf(instance)];
      const members = actors.filter(({ bus }) => bus === name).map(actor => actor.name);
      return `const ${name} = once(() => ${members.length > 0 ? `withActors(${code}, [${members}])` : code});`;
    });
    const eager = actors.filter(({ bus }) => !bus).map(({ name }) => `${name}();`);
    return ['() => {', PRELUDE, ...lines, ...eager, `return ${this.instances.get(this.main)!.name}();`, '};\n'].join(
      '\n',
    );
  }

  private parts(): IInstance[] {
    return [...this.instances].filter(([id]) => id !== this.runner).map(([, instance]) => instance);
  }
}

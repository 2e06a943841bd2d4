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
    const listed = new Set(this.instances.get(this.runner)!.code.match(/\bi\d+(?=\(\))/gu));
    const instances = this.parts().filter(({ module }) => !without.includes(module));
    const actors = instances.filter(({ name }) => listed.has(name));
    const lines = instances.map(({ name, code }) => {
      const members = actors.filter(({ bus }) => bus === name).map(actor => actor.name);
      return `const ${name} = once(() => ${members.length > 0 ? `withActors(${code}, [${members}])` : code});`;
    });
    const eager = actors.filter(({ bus }) => !bus).map(({ name }) => `${name}();`);
    return [
      'module.exports = () => {',
      PRELUDE,
      ...lines,
      ...eager,
      `return ${this.instances.get(this.main)!.name}();`,
      '};\n',
    ].join('\n');
  }

  private parts(): IInstance[] {
    return [...this.instances].filter(([id]) => id !== this.runner).map(([, instance]) => instance);
  }
}

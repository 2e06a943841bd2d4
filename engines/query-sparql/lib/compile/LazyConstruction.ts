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
  /** The name of the bus that it subscribes to. */
  bus?: string;
}

/**
 * Writes the code of an engine in which the actors of a bus are loaded when the bus gets its first message. A query
 * over Turtle with no expression thus never loads the other parsers or the hundred function actors.
 */
export class LazyConstruction extends ConstructionStrategyCommonJsString {
  private readonly instances = new Map<string, IInstance>();

  public override createInstance(options: ICreationStrategyInstanceOptions<string>): string {
    const { instanceId, requireName, requireElement = '', callConstructor, args } = options;
    const name = `i${this.instances.size}`;
    const module = `require(${JSON.stringify(DEEP_IMPORTS.get(requireElement) ?? requireName)})`;
    const element = requireElement ? `${module}.${requireElement}` : module;
    const code = callConstructor ? `new (${element})(${args.join(', ')})` : element;
    this.instances.set(instanceId, { name, code, bus: /^ {2}"bus": (i\d+)\(\)/mu.exec(code)?.[1] });
    return `${name}()`;
  }

  public override createPrimitive({ value }: ICreationStrategyPrimitiveOptions<string>): string {
    return typeof value === 'number' ? String(value) : JSON.stringify(value);
  }

  /** The module that builds the actors of `runner`, and returns `main`. */
  public module(runner: string, main: string): string {
    if (!this.instances.has(main)) {
      throw new Error(`It has no actor ${main}. Import mcqs:config/config-base.json or config-default.json.`);
    }
    const listed = new Set(this.instances.get(runner)!.code.match(/\bi\d+(?=\(\))/gu));
    const instances = [...this.instances].filter(([id]) => id !== runner).map(([, instance]) => instance);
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
      `return ${this.instances.get(main)!.name}();`,
      '};\n',
    ].join('\n');
  }
}

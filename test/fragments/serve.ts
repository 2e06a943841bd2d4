// Runs @ldf/server in this process and on loopback, for neither of which its command has an option.
import { createRequire } from 'node:module';
import { Server } from 'node:net';
import path from 'node:path';

const installed = createRequire(__filename);
const [config, port] = process.argv.slice(2);
const { listen } = Server.prototype;
Server.prototype.listen = function (this: Server) {
  return Reflect.apply(listen, this, [Number(port), '127.0.0.1', () => console.log('ready')]);
};

async function main(): Promise<void> {
  const { ComponentsManager, ModuleStateBuilder } = installed('componentsjs');
  const mainModulePath = path.dirname(installed.resolve('@ldf/server/package.json'));
  // It would also search the workspaces, whose components are of a later Components.js.
  const modules = Object.assign(new ModuleStateBuilder(), { buildNodeModuleImportPaths: () => [__dirname] });
  const manager = await ComponentsManager.build({
    mainModulePath,
    moduleState: await modules.buildModuleState(require, mainModulePath),
    logLevel: 'error',
    configLoader: (registry: { register(file: string): unknown }) => registry.register(config),
  });
  (await manager.instantiate('urn:ldf-server:my')).run();
}
void main();

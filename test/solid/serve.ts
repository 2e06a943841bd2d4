// Runs the Community Solid Server until standard input closes. Usage: node serve.js PORT BASE_URL FOLDER
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { Server } from 'node:net';
import path from 'node:path';
import '../support/loopbackOnly';

// These may not be installed, so the compiler is not told of them.
const load = createRequire(__filename);
const { AppRunner } = load('@solid/community-server');
const { ModuleStateBuilder } = load('componentsjs');

// The server has no setting for the address that it listens on.
const listen = Server.prototype.listen;
let listening: Promise<unknown> | undefined;
Server.prototype.listen = function (this: Server, port: unknown): Server {
  listening = once(this, 'listening');
  return Reflect.apply(listen, this, [port, '127.0.0.1']);
};

async function main(port: string, baseUrl: string, rootFilePath: string): Promise<void> {
  const mainModulePath = path.join(__dirname, 'node_modules/@solid/community-server');
  const modules = new ModuleStateBuilder();
  // Left alone, its Components.js also reads the repository's packages, which are too new for it.
  modules.buildNodeModuleImportPaths = (): string[] => [mainModulePath, __dirname];
  await new AppRunner().run({
    config: path.join(mainModulePath, 'config/file.json'),
    loaderProperties: {
      mainModulePath,
      moduleState: await modules.buildModuleState(load, mainModulePath),
      typeChecking: false,
      dumpErrorState: false,
    },
    shorthand: { port: Number(port), baseUrl, rootFilePath, loggingLevel: 'error' },
  });
  await listening;
  console.log('ready');
  process.stdin.on('end', () => process.exit()).resume();
}

void main(process.argv[2], process.argv[3], process.argv[4]);

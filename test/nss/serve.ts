// Runs Node Solid Server, without logins, until standard input closes. Usage: node serve.js PORT FOLDER
import { createRequire } from 'node:module';
import path from 'node:path';
import '../support/loopbackOnly';

// It may not be installed, so the compiler is not told of it.
const { createServer } = createRequire(__filename)('solid-server');

const [port, folder] = process.argv.slice(2);
createServer({
  serverUri: `http://127.0.0.1:${port}`,
  root: path.join(folder, 'data'),
  configPath: path.join(folder, 'config'),
  dbPath: path.join(folder, 'db'),
  webid: false,
  live: true,
}).listen(Number(port), '127.0.0.1', () => console.log('ready'));
process.stdin.on('end', () => process.exit()).resume();

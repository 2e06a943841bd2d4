import { main } from '../lib/cli/main';

void main(process.argv.slice(2)).then(status => process.exitCode = status);

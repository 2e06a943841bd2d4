import { EXIT } from '../lib/cli/exit';
import { main } from '../lib/cli/main';

// A process that runs out of work before the command is through must not look successful.
process.exitCode = EXIT.failed;
void main(process.argv.slice(2)).then(status => (process.exitCode = status));

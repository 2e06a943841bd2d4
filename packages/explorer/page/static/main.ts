// The page for a plain file host.
import { explore } from '../explore';
import { setText } from '../status';
import { setUpLogin } from './login';
import { workerBackend } from './workerBackend';

setUpLogin()
  .then(workerBackend)
  .then(explore)
  .catch((error: Error) => setText('message', `The explorer cannot start: ${error.message}`));

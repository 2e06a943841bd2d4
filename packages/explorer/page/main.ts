// The page that `mapless serve` shows.
import { explore } from './explore';
import { serverBackend } from './serverBackend';
import { setText } from './status';

serverBackend()
  .then(explore)
  .catch((error: Error) => setText('message', `The explorer cannot start: ${error.message}`));

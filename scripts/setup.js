// Brings a clone to a working state. Each step runs only when its inputs have changed.
const { execSync } = require('node:child_process');
const { inputsOf, root, whenChanged } = require('./steps');

whenChanged('install', inputsOf('package-lock.json'), () => {
  // Output goes to standard error, so that `npm start` and `npm run bench` can be piped.
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { cwd: root, stdio: ['ignore', 2, 2] });
});
require('./build');

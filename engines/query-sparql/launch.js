#!/usr/bin/env node
require('./lib/cli/launch').launch(require.resolve('./dist/main.js'));

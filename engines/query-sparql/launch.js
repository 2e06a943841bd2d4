#!/usr/bin/env node
require('./lib/launch').launch();

#!/usr/bin/env node
require('./bin/main');

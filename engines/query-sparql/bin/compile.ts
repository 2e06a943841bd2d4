// Compiles the default configuration into the engine that ships.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { compileConfig, DEFAULT_CONFIG } from '../lib/compile/compileConfig';

void compileConfig(DEFAULT_CONFIG).then(code => writeFileSync(path.join(__dirname, '..', 'engine-default.js'), code));

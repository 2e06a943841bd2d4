// The modules of Node.js that a folder needs. They are not imported, so that a bundler for browsers does not look for them.
export const crypto = process.getBuiltinModule('node:crypto');
export const fs = process.getBuiltinModule('node:fs');
export const path = process.getBuiltinModule('node:path');
export const zlib = process.getBuiltinModule('node:zlib');

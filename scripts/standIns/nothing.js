// Stands for a polyfill of fetch in the bundles. Node.js has its own, and the polyfill is a fifth of the command.

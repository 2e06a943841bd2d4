// Stands for cross-fetch in the bundles. Node.js has its own fetch, and that package would be a sixth of the command.
const request = (...args) => fetch(...args);
module.exports = Object.assign(request, { fetch: request });

// Stands for undici in the bundles. Its index loads fetch, WebSocket and more, which is a tenth of the command's start-up.
module.exports = {
  Agent: require('../../node_modules/undici/lib/dispatcher/agent'),
  buildConnector: require('../../node_modules/undici/lib/core/connect'),
  get EnvHttpProxyAgent() {
    return require('../../node_modules/undici').EnvHttpProxyAgent;
  },
};

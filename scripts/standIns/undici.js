// Stands for undici in the bundles. Its index loads fetch, WebSocket and more, which is a tenth of the command's start-up.
module.exports = {
  Client: require('../../node_modules/undici/lib/dispatcher/client'),
  buildConnector: require('../../node_modules/undici/lib/core/connect'),
  get EnvHttpProxyAgent() {
    return require('../../node_modules/undici').EnvHttpProxyAgent;
  },
};

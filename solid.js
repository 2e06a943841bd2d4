// For the install from git, in which the single packages are inside this one.
module.exports = require('@mapless/query-sparql-solid');

// Preloaded into a command, so that it takes its standard error for a terminal.
process.stderr.isTTY = true;

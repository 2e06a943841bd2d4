// Preloaded into a command, so that it takes its standard output for a terminal.
process.stdout.isTTY = true;

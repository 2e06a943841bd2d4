// Preloaded into the server, to answer a signal with what it holds after a garbage collection.
process.on('SIGUSR2', () => {
  gc!();
  process.stdout.write(`${JSON.stringify(process.memoryUsage())}\n`);
});

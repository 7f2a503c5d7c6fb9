// Preloaded into Ghost, so that a test run that is killed leaves none behind.
process.on('disconnect', () => process.exit(1));

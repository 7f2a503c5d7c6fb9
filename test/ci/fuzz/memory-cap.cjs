// Preloaded into a command. Node's own cap is on the heap alone, and buffers lie outside it.
const { writeSync } = require('node:fs');

function endIfOver() {
  const peak = Math.round(process.resourceUsage().maxRSS / 1024);
  if (peak <= Number(process.env.MOST_RESIDENT_MB)) return;
  writeSync(2, `It took ${peak} MB of resident memory, which is over the cap.\n`);
  process.kill(process.pid, 'SIGKILL');
}

setInterval(endIfOver, 20).unref();
process.on('exit', endIfOver);

// In a new process: the time of the first evaluation, tables included, and the memory that the engine then takes.
import { readFileSync } from 'node:fs';

const bare = process.memoryUsage.rss();
const { evaluate, parseModel } = await import('../../dist/library.js');
const text = readFileSync(process.argv[2], 'utf8');
const began = performance.now();
evaluate(parseModel(text));
const firstMs = performance.now() - began;
// Sampled, since the system's own record of the peak starts from that of the parent process.
let peak = 0;
for (let i = 0; i < 2000; i++) {
  evaluate(parseModel(text));
  peak = Math.max(peak, process.memoryUsage.rss());
}
console.log(JSON.stringify({ firstMs, megabytes: (peak - bare) / 1e6, processMegabytes: peak / 1e6 }));

// In a new process: the time of the first evaluation, tables included, and the memory that the engine then takes.
import { readFileSync } from 'node:fs';

const bare = process.memoryUsage.rss();
const { compileModel, evaluate, evaluateResolved, parseModel } = await import('galsed');
const text = readFileSync(process.argv[2], 'utf8');
const began = performance.now();
const model = parseModel(text);
evaluate(model);
const firstMs = performance.now() - began;
// Sampled, since the system's own record of the peak starts from that of the parent process.
let peak = 0;
const withField = compileModel(model, [`${model.zones[0].name}.B`]);
for (let i = 0; i < 2000; i++) {
  evaluateResolved(withField([1e-4 * (1 + i / 200)]));
  peak = Math.max(peak, process.memoryUsage.rss());
}
console.log(JSON.stringify({ firstMs, megabytes: (peak - bare) / 1e6, processMegabytes: peak / 1e6 }));

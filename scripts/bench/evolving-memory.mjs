// In a new process: the memory that the engine takes for a zone with a past, while its age changes.
import { readFileSync } from 'node:fs';

const bare = process.memoryUsage.rss();
const { compileModel, evaluateResolved, parseModel, resolveModel } = await import('galsed');
const model = parseModel(readFileSync(process.argv[2], 'utf8'));
const [{ address, values }] = resolveModel(model).zones;
const withAge = compileModel(model, [`${address}.age`]);
let peak = 0;
for (let i = 0; i < 500; i++) {
  evaluateResolved(withAge([values.age * (1 - i / 2000)]));
  peak = Math.max(peak, process.memoryUsage.rss());
}
console.log(JSON.stringify({ megabytes: (peak - bare) / 1e6 }));

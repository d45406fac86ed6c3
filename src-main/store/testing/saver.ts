/** A process that saves until it is killed, and prints the number of each save once it is confirmed. */
import { writeSync } from 'node:fs';
import { Library } from '../library.ts';
import { saveModel } from '../models.ts';
import { saveRun } from '../runs.ts';
import { pwn, sampleResult } from './samples.ts';

const [folder, first] = process.argv.slice(2);
const library = new Library(folder, (event) => {
  throw new Error(`the library did not open cleanly: ${JSON.stringify(event)}`);
});
for (let n = Number(first); ; n++) {
  library.write((db) => {
    const model = { ...pwn, name: `save ${n}` };
    saveModel(db, 1, model);
    saveRun(db, { modelId: 1, model, result: sampleResult(n), name: String(n) });
  });
  writeSync(1, `${n}\n`);
}

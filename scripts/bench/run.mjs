// npm run bench -- [PART…]. docs/performance.md gives the method.
import { cpus } from 'node:os';

const PARTS = ['engine', 'binary', 'inference', 'app', 'library', 'growth'];
const chosen = process.argv.length > 2 ? process.argv.slice(2) : PARTS;
const unknown = chosen.find((part) => !PARTS.includes(part));
if (unknown) {
  console.error(`There is no part "${unknown}". Choose from ${PARTS.join(', ')}.`);
  process.exit(2);
}

const peerPython = process.env.GALSED_PEER_PYTHON;
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
if (!peerPython) console.log('For ratios, set GALSED_PEER_PYTHON to a Python that has JetSeT and Naima.');
for (const part of chosen) {
  console.log(`\n## ${part}`);
  await (await import(`./${part}.mjs`)).default({ peerPython });
}

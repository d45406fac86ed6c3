// A binary with a star of finite size, and a conical jet, in processor time on one thread.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { evaluate, lightCurve, parseModel, readModel, withValues } from 'galsed';

const BINARY = join(import.meta.dirname, '../../src-main/core/engine/testing/fixtures/orbit-behind.galsed');
/** 1 to 10 keV, and 1 to 100 TeV. */
const BANDS = [
  { fromHz: 2.418e17, toHz: 2.418e18 },
  { fromHz: 2.418e26, toHz: 2.418e28 },
];
const [ROUNDS, WARM_ROUNDS, STRETCH_MS] = [9, 12, 100];

/** @param {object} zone */
const jet = (zone) =>
  readModel({
    format: 'galsed-model',
    version: 2,
    zones: [
      {
        name: 'jet',
        kind: 'beamed',
        emitters: [{ name: 'e', type: 'electrons', distribution: 'pl', parameters: { N: 1e14, gmax: 1e4 } }],
        ...zone,
      },
    ],
  });

/** @param {() => unknown} call */
function callMs(call) {
  const began = process.cpuUsage();
  for (let count = 1; ; count++) {
    call();
    const { user, system } = process.cpuUsage(began);
    if (user + system > 1000 * STRETCH_MS) return (user + system) / 1000 / count;
  }
}

/** @param {{ peerPython?: string }} options */
export default async function ({ peerPython }) {
  const binary = parseModel(readFileSync(BINARY, 'utf8'));
  const phases = Array.from({ length: 7 }, (_, i) => withValues(binary, { 'orbit.phase': i / 7 }));
  const base = { R_H: 1e9, B: 1e4, BulkFactor: 2, theta: 40 };
  const cone = jet({ geometry: 'cone', parameters: { ...base, R_H_end: 1e15, theta_open: 2 } });
  const blob = jet({ parameters: { ...base, R: 3.5e7 } });
  let next = 0;
  const calls = [
    () => evaluate(phases[next++ % phases.length]),
    () => lightCurve(binary, { bands: BANDS, phases: 50 }),
    () => evaluate(cone),
    () => evaluate(blob),
  ];
  const before = process.memoryUsage.rss();
  const rounds = Array.from({ length: WARM_ROUNDS + ROUNDS }, () => calls.map(callMs)).slice(WARM_ROUNDS);
  const megabytes = (process.memoryUsage.rss() - before) / 1e6;
  const [phaseMs, curveMs, coneMs, blobMs] = calls.map(
    (_, i) => rounds.map((round) => round[i]).sort((a, b) => a - b)[ROUNDS >> 1],
  );
  const script = join(import.meta.dirname, 'jetset_examples.py');
  const peerMs =
    peerPython &&
    JSON.parse(execFileSync(peerPython, [script], { encoding: 'utf8', stdio: 'pipe' }))['JetSeT pwn'];

  console.log(
    `One phase: ${phaseMs.toFixed(2)} ms${peerMs ? `, ${(peerMs / phaseMs).toFixed(0)} times as fast as JetSeT's nebula` : ''}`,
  );
  console.log(
    `50 phases in two bands: ${curveMs.toFixed(1)} ms, or ${(curveMs / phaseMs).toFixed(1)} evaluations`,
  );
  console.log(`A cone: ${coneMs.toFixed(2)} ms, or ${(coneMs / blobMs).toFixed(1)} blobs`);
  console.log(`Memory has grown by ${megabytes.toFixed(0)} MB`);
}

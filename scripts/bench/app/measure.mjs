// Run by ../app.mjs, with a display. `--profile` also lists where the page spends its time during each drag.
/* global addEventListener, requestAnimationFrame */
import { chromium } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const ROOT = join(import.meta.dirname, '../../..');
const DRAGS = [
  ['resources/examples/pwn.galsed', 'nebula.B'],
  ['resources/examples/hadronic-beamed.galsed', 'blob.protons.gamma_cut'],
  ['resources/templates/crab-like-nebula.galsed', 'nebula.B'],
];
const [LAUNCHES, MOVES, MOVE_MS] = [5, 400, 1000 / 60];
const quantile = (values, q) => values.toSorted((a, b) => a - b)[Math.ceil(q * values.length) - 1];

/** Starts the app on a new library. The debugger attaches only after the start, so as not to slow it. */
async function withApp(file, use) {
  const folder = mkdtempSync(join(tmpdir(), 'galsed-bench-'));
  const switches = [`--user-data-dir=${folder}`, '--remote-debugging-port=0', '--disable-gpu'];
  if (process.env.NO_SANDBOX) switches.push('--no-sandbox');
  const launchedAt = Date.now();
  const app = spawn(process.env.ELECTRON_EXEC_PATH, [ROOT, ...switches, join(ROOT, file)], {
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const ended = once(app, 'close'); // its helper processes hold the pipe until they too have ended
  try {
    const address = await new Promise((resolve, reject) => {
      let said = '';
      app.stderr.on('data', (text) => {
        const found = /ws:\/\/\S+(?=\s)/.exec((said += text));
        if (found) resolve(found[0]);
      });
      void ended.then(() => reject(new Error(`The app ended early: ${said}`)));
    });
    await sleep(2500);
    const [context] = (await chromium.connectOverCDP(address)).contexts();
    const page = context.pages()[0] ?? (await context.waitForEvent('page'));
    await page.waitForFunction(() => performance.getEntriesByName('first-plot').length > 0);
    const plottedAt = await page.evaluate(
      () => performance.timeOrigin + performance.getEntriesByName('first-plot')[0].startTime,
    );
    return await use(page, plottedAt - launchedAt);
  } finally {
    app.kill();
    await ended;
    rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
  }
}

/**
 * Runs in the page. An input's latency ends when a frame has been painted whose curve includes that input, so
 * one that a newer input overtook still counts, with its whole wait.
 */
function watchLatency() {
  const [waiting, latencies] = [[], (globalThis.latencies = [])];
  let lastX;
  const moved = ({ clientX, timeStamp }) => {
    if (clientX !== lastX) waiting.push({ movedAt: timeStamp, handledAt: performance.now() });
    lastX = clientX;
  };
  for (const type of ['pointerrawupdate', 'pointermove']) addEventListener(type, moved, true);
  addEventListener('curve', ({ detail: askedAt }) => {
    const shown = waiting.splice(0, waiting.findLastIndex(({ handledAt }) => handledAt <= askedAt) + 1);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => latencies.push(...shown.map(({ movedAt }) => performance.now() - movedAt));
    requestAnimationFrame(() => port2.postMessage(null)); // the message comes after that frame's painting
  });
}

function printProfile({ nodes, samples, timeDeltas }) {
  const names = new Map(
    nodes.map(({ id, callFrame }) => [id, `${callFrame.functionName}:${callFrame.lineNumber}`]),
  );
  const spent = new Map();
  samples.forEach((id, i) => spent.set(names.get(id), (spent.get(names.get(id)) ?? 0) + timeDeltas[i]));
  for (const [name, microseconds] of [...spent].sort((a, b) => b[1] - a[1]).slice(0, 20))
    console.log(`    ${(microseconds / 1000 / MOVES).toFixed(2)} ms a move  ${name}`);
}

/** The mouse moves 60 times a second, whether or not the app keeps up. */
async function drag(page, address) {
  const slider = page.getByRole('slider', { name: `${address} slider`, exact: true });
  await slider.hover();
  const { x, y, width, height } = await slider.boundingBox();
  const session = await page.context().newCDPSession(page);
  const profiling = process.argv.includes('--profile');
  if (profiling) await session.send('Profiler.enable').then(() => session.send('Profiler.start'));
  await page.mouse.down();
  await page.evaluate(watchLatency);
  const [sent, start] = [[], performance.now()];
  for (let move = 1; move <= MOVES; move++) {
    await sleep(start + move * MOVE_MS - performance.now());
    const place = { x: x + width * (0.2 + 0.6 * Math.abs(((move / 50 + 0.5) % 2) - 1)), y: y + height / 2 };
    sent.push(
      session.send('Input.dispatchMouseEvent', { type: 'mouseMoved', button: 'left', buttons: 1, ...place }),
    );
  }
  await Promise.all(sent);
  await sleep(300);
  if (profiling) printProfile((await session.send('Profiler.stop')).profile);
  return page.evaluate(() => globalThis.latencies);
}

const launches = [];
for (let i = 0; i < LAUNCHES; i++)
  launches.push(await withApp(DRAGS[0][0], (_, milliseconds) => milliseconds));
console.log(
  `Launch to the first plot: ${quantile(launches, 0.5).toFixed(0)} ms, the median of ${LAUNCHES} ` +
    `(slowest ${Math.max(...launches).toFixed(0)} ms; target 1500 ms)`,
);
console.log('Input to painted curve while dragging, without a GPU (target 33 ms at the 95th percentile):');
for (const [file, address] of DRAGS) {
  const latencies = await withApp(file, (page) => drag(page, address));
  if (latencies.length === 0) throw new Error(`The curve never followed ${address}.`);
  const [median, high] = [0.5, 0.95].map((q) => quantile(latencies, q).toFixed(1));
  console.log(
    `  ${file.split('/').at(-1)}, ${address}: median ${median} ms, 95th percentile ${high} ms, ${latencies.length} inputs`,
  );
}

// Run by ../app.mjs, with a display. `--profile` also lists where the page spends its time during each drag.
/* global addEventListener, document, requestAnimationFrame */
import { setTimeout as sleep } from 'node:timers/promises';
import { withApp } from './drive.mjs';

const DRAGS = [
  ['resources/examples/pwn.galsed', 'nebula.B'],
  ['resources/examples/hadronic-beamed.galsed', 'blob.protons.gamma_cut'],
  ['resources/templates/crab-like-nebula.galsed', 'nebula.B'],
  ['resources/templates/pevatron.galsed', 'cloud.protons.gamma_cut'],
  ['resources/data/simulated-remnant.galsed', 'shell.B', 'resources/data/simulated-remnant.ecsv'],
];
const [LAUNCHES, MOVES, MOVE_MS] = [5, 400, 1000 / 61];
const quantile = (values, q) => values.toSorted((a, b) => a - b)[Math.ceil(q * values.length) - 1];

/** Runs in the page, and gives the time of its first plot. */
function firstPlot() {
  return new Promise((resolve, reject) => {
    const watch = (marks) =>
      marks
        .getEntriesByName('first-plot')
        .forEach(({ startTime }) => resolve(performance.timeOrigin + startTime));
    new PerformanceObserver(watch).observe({ type: 'mark', buffered: true });
    setTimeout(() => reject(new Error('The app drew no plot.')), 30_000);
  });
}

/** Runs in the page. Data open on another screen. */
function showSpectrum() {
  const tabs = /** @type {HTMLElement[]} */ ([...document.querySelectorAll('[role=tab]')]);
  const tab = tabs.find(({ textContent }) => textContent.trim() === 'Spectrum');
  if (!tab) throw new Error('The page has no tab "Spectrum".');
  tab.click();
}

/**
 * Runs in the page. An input's latency ends when a frame has been painted whose curve includes that input, so
 * one that a newer input overtook still counts, with its whole wait.
 */
function watchLatency() {
  /** @type {[{ movedAt: number, handledAt: number }[], number[]]} */
  const [waiting, latencies] = [[], (globalThis.latencies = [])];
  globalThis.forgetInputs = () => void (waiting.length = latencies.length = 0);
  let lastX;
  const moved = (event) => {
    const { clientX, timeStamp } = event;
    if (clientX !== lastX) waiting.push({ movedAt: timeStamp, handledAt: performance.now() });
    lastX = clientX;
  };
  for (const type of ['pointerrawupdate', 'pointermove']) addEventListener(type, moved, true);
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = ({ data }) => latencies.push(...data.map((movedAt) => performance.now() - movedAt));
  addEventListener('curve', (event) => {
    const askedAt = /** @type {CustomEvent<number>} */ (event).detail;
    const shown = waiting.splice(0, waiting.findLastIndex(({ handledAt }) => handledAt <= askedAt) + 1);
    const times = shown.map(({ movedAt }) => movedAt);
    requestAnimationFrame(() => port2.postMessage(times)); // the message comes after that frame's painting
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

/** The mouse moves 61 times a second, whether or not the app keeps up, so that it meets every phase of a frame. */
async function drag(page, address) {
  const { x, y, width, height } = await page.evaluate((label) => {
    const slider = document.querySelector(`[aria-label="${label}"]`);
    if (!slider) throw new Error(`The page has no ${label}.`);
    slider.scrollIntoView({ block: 'nearest' });
    return slider.getBoundingClientRect().toJSON();
  }, `${address} slider`);
  const mouse = (type, move) => {
    const place = { x: x + width * (0.2 + 0.6 * Math.abs(((move / 50 + 0.5) % 2) - 1)), y: y + height / 2 };
    return page.send('Input.dispatchMouseEvent', {
      type,
      button: 'left',
      buttons: 1,
      clickCount: 1,
      ...place,
    });
  };
  const profiling = process.argv.includes('--profile');
  if (profiling) await page.send('Profiler.enable').then(() => page.send('Profiler.start'));
  await mouse('mousePressed', 0);
  await page.evaluate(() => globalThis.forgetInputs());
  const sent = [];
  const start = performance.now();
  for (let move = 1; move <= MOVES; move++) {
    await sleep(start + move * MOVE_MS - performance.now());
    sent.push(mouse('mouseMoved', move));
  }
  await Promise.all(sent);
  await sleep(300);
  if (profiling) printProfile((await page.send('Profiler.stop')).profile);
  const latencies = await page.evaluate(() => globalThis.latencies);
  await mouse('mouseReleased', MOVES);
  await sleep(1000);
  return latencies;
}

const launches = [];
for (let i = 0; i < LAUNCHES; i++)
  launches.push(
    await withApp([DRAGS[0][0]], async (page, launchedAt) => (await page.evaluate(firstPlot)) - launchedAt),
  );
console.log(
  `Launch to the first plot: ${quantile(launches, 0.5).toFixed(0)} ms, the median of ${LAUNCHES} ` +
    `(slowest ${Math.max(...launches).toFixed(0)} ms; target 1500 ms)`,
);
console.log('Input to painted curve while dragging, without a GPU (target 33 ms at the 95th percentile):');
for (const [file, address, ...data] of DRAGS) {
  // The first drag after a launch also pays for compiling the code that it runs.
  const drags = await withApp([file, ...data], async (page) => {
    await page.evaluate(showSpectrum);
    await page.evaluate(firstPlot);
    await page.evaluate(watchLatency);
    return { first: await drag(page, address), later: await drag(page, address) };
  });
  const figures = Object.entries(drags).map(([name, latencies]) => {
    if (latencies.length === 0) throw new Error(`The curve never followed ${address}.`);
    const [median, high] = [0.5, 0.95].map((q) => quantile(latencies, q).toFixed(1));
    return `${name} drag: median ${median} ms, 95th percentile ${high} ms`;
  });
  console.log(
    `  ${file.split('/').at(-1)}${data.length ? ' with data' : ''}, ${address}. ${figures.join('; ')}`,
  );
}

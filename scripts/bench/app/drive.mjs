// Drives the built app over a bare DevTools pipe. A test library's own work would take a share of the cores.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const ROOT = join(import.meta.dirname, '../../..');
/** The page is left alone for this long, so that nothing slows its start. */
const START_MS = 2500;

function connect(app) {
  const waiting = new Map();
  let [lastId, unread] = [0, ''];
  app.stdio[4].setEncoding('utf8').on('data', (text) => {
    const messages = (unread + text).split('\0');
    unread = messages.pop() ?? '';
    for (const message of messages.map((each) => JSON.parse(each))) waiting.get(message.id)?.(message);
  });
  return (method, params, sessionId) =>
    new Promise((resolve, reject) => {
      waiting.set(++lastId, ({ error, result }) =>
        error ? reject(new Error(error.message)) : resolve(result),
      );
      app.stdio[3].write(`${JSON.stringify({ id: lastId, method, params, sessionId })}\0`);
    });
}

async function attach(app) {
  const send = connect(app);
  let target;
  while (!target) {
    await sleep(START_MS);
    target = (await send('Target.getTargets')).targetInfos.find(({ type }) => type === 'page');
  }
  const { sessionId } = await send('Target.attachToTarget', { targetId: target.targetId, flatten: true });
  return {
    send: (method, params) => send(method, params, sessionId),
    async evaluate(action, argument) {
      const expression = `(${action})(${JSON.stringify(argument)})`;
      const { result, exceptionDetails } = await this.send('Runtime.evaluate', {
        expression,
        awaitPromise: true,
        returnByValue: true,
      });
      if (exceptionDetails) throw new Error(result.description);
      return result.value;
    },
  };
}

/** Starts the app with these files and a new library, and gives `use` its page and the time of the launch. */
export async function withApp(files, use) {
  const folder = mkdtempSync(join(tmpdir(), 'galsed-bench-'));
  const switches = [`--user-data-dir=${folder}`, '--remote-debugging-pipe', '--disable-gpu'];
  if (process.env.NO_SANDBOX) switches.push('--no-sandbox');
  const launchedAt = Date.now();
  const app = spawn(
    String(process.env.ELECTRON_EXEC_PATH),
    [ROOT, ...switches, ...files.map((file) => join(ROOT, file))],
    {
      stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe'],
    },
  );
  let said = '';
  app.stderr?.on('data', (text) => (said += text));
  const ended = once(app, 'close'); // its other processes hold the pipe until they too have ended
  try {
    const early = ended.then(() => Promise.reject(new Error(`The app ended early: ${said}`)));
    return await Promise.race([attach(app).then((page) => use(page, launchedAt)), early]);
  } finally {
    app.kill();
    await ended;
    rmSync(folder, { recursive: true, force: true });
  }
}

import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT, scratchFolder } from '../../src-main/cli/testing/run.ts';
import { proxyAdvice, withProxy } from './proxy.mjs';

/** A server on loopback that refuses all, and notes what it was asked. */
async function refusingServer() {
  const asked = [];
  const server = createServer(
    (request, response) => (asked.push(request.url), response.writeHead(404).end()),
  );
  server.on('connect', (request, socket) => (asked.push(request.url), socket.end('HTTP/1.1 403 No\r\n\r\n')));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return { host: `127.0.0.1:${server.address().port}`, asked };
}

test.for(['HTTP_PROXY', 'npm_config_https_proxy'])(
  "Electron's downloader takes the proxy of %s",
  async (name) => {
    const [proxy, mirror] = [await refusingServer(), await refusingServer()];
    const env = withProxy({
      PATH: process.env.PATH,
      ELECTRON_MIRROR: `http://${mirror.host}/`,
      [name]: `http://${proxy.host}`,
    });
    const program = `import('@electron/get').then(({ download }) => download('1.0.0', { cacheRoot: process.argv[1] }))`;
    await once(execFile('node', ['-e', program, join(scratchFolder(), 'cache')], { cwd: ROOT, env }), 'exit');
    expect([proxy.asked[0], mirror.asked]).toEqual([expect.stringContaining(mirror.host), []]);
  },
);

test('with no proxy nothing changes, and the advice names the setting', () => {
  expect(withProxy({ npm_config_proxy: 'false' })).toEqual({ npm_config_proxy: 'false' });
  expect(proxyAdvice({})).toMatch(/HTTPS_PROXY.*ELECTRON_GET_USE_PROXY/);
});

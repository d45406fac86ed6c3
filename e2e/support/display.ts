import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Gives this process a virtual display that no other worker's windows appear on, and the function that ends it. */
export async function ownDisplay() {
  const words = ['-displayfd', '3', '-screen', '0', '1920x1200x24', '-nolisten', 'tcp', '-noreset'];
  const server = spawn('Xvfb', words, { stdio: ['ignore', 'ignore', 'ignore', 'pipe'] });
  const close = () => void server.kill();
  process.once('exit', close);
  const [number] = await once(server.stdio[3]!, 'data');
  process.env.DISPLAY = `:${parseInt(number)}`;
  return close;
}

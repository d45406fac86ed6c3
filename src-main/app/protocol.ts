/** Every page comes from our own scheme, which reaches the built files and nothing else on the disk. */
import { protocol } from 'electron';
import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { extname, join, sep } from 'node:path';
import { builtFile } from './paths.ts';

export const SCHEME = 'galsed';
export const PAGE_URL = `${SCHEME}://app/index.html`;
export const HELP_URL = `${SCHEME}://help/`;

const CLOSED = "default-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
const OWN_ASSETS = "style-src 'self'; font-src 'self'; img-src 'self' data: blob:";
const SITES: Readonly<Record<string, { folder: string; policy: string }>> = {
  app: { folder: 'renderer', policy: `${CLOSED}; script-src 'self'; ${OWN_ASSETS}` },
  help: { folder: 'help', policy: `${CLOSED}; ${OWN_ASSETS}` },
};
const PRINT_POLICY = `${CLOSED}; style-src 'unsafe-inline'; img-src data:`;

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.woff2': 'font/woff2',
};

const printPages = new Map<string, string>();

const respond = (body: Uint8Array | string, extension: string, policy: string): Response =>
  new Response(body, {
    headers: {
      'Content-Type': TYPES[extension] ?? 'text/plain; charset=utf-8',
      'Content-Security-Policy': policy,
      'X-Content-Type-Options': 'nosniff',
    },
  });

async function answer({ url }: Request): Promise<Response> {
  const printPage = printPages.get(url);
  if (printPage) return respond(printPage, '.html', PRINT_POLICY);
  const { host, pathname } = new URL(url);
  if (Object.hasOwn(SITES, host)) {
    const root = builtFile(SITES[host].folder);
    const path = join(root, decodeURIComponent(pathname));
    const body = path.startsWith(root + sep) && (await readFile(path).catch(() => undefined));
    if (body) return respond(body, extname(path), SITES[host].policy);
  }
  return new Response('Not found', { status: 404 });
}

/** Must come before the app is ready. */
export function declareScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, codeCache: true } },
  ]);
}

export function servePages(): void {
  protocol.handle(SCHEME, answer);
}

/** Gives `html` an address for as long as `use` runs. It may hold no script, and load nothing. */
export async function withPrintPage<T>(html: string, use: (url: string) => Promise<T>): Promise<T> {
  const url = `${SCHEME}://print/${randomUUID()}`;
  printPages.set(url, html);
  try {
    return await use(url);
  } finally {
    printPages.delete(url);
  }
}

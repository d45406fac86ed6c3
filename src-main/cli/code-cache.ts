/**
 * Loads CommonJS files with the bytecode that the build saved beside them, which spares each process and thread from
 * parsing them. Node 20 has no such cache of its own. Where one is missing or does not fit, the source is compiled.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';

const requireBuiltIn = createRequire(import.meta.url);
const { crc32 } = requireBuiltIn('node:zlib') as {
  crc32?: (data: string | Buffer, before?: number) => number;
};
const MACHINE = [process.version, process.versions.v8, process.platform, process.arch].join();
const SEAL_BYTES = 4;

interface Loaded {
  readonly source: Buffer;
  readonly script: Script;
  readonly module: { exports: unknown };
}

const loaded = new Map<string, Loaded>();
const cacheOf = (file: string): string => `${file}.cache`;

/** V8 checks only the length of the source, and would run stale or damaged bytecode. */
const sealOf = (source: Buffer, bytecode: Buffer): number | undefined =>
  crc32?.(bytecode, crc32(source, crc32(MACHINE)));

function bytecodeOf(file: string, source: Buffer): Buffer | undefined {
  try {
    const cache = readFileSync(cacheOf(file));
    const bytecode = cache.subarray(0, -SEAL_BYTES);
    return cache.readUInt32LE(bytecode.length) === sealOf(source, bytecode) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

/** The exports of a file that requires only its neighbours and Node's own modules. */
export function requireCached(file: string): unknown {
  const known = loaded.get(file);
  if (known) return known.module.exports;
  const [source, folder, module] = [readFileSync(file), dirname(file), { exports: {} }];
  const script = new Script(
    `(function (exports, require, module, __filename, __dirname) {'use strict';${source.toString()}\n})`,
    { filename: file, cachedData: bytecodeOf(file, source) },
  );
  loaded.set(file, { source, script, module });
  const require = (name: string): unknown =>
    name.startsWith('.') ? requireCached(join(folder, name)) : requireBuiltIn(name);
  script.runInThisContext()(module.exports, require, module, file, folder);
  return module.exports;
}

/** The loaded files whose bytecode came from their cache. */
export const cachedFiles = (): string[] =>
  [...loaded].filter(([, { script }]) => script.cachedDataRejected === false).map(([file]) => file);

/** Saves the bytecode of every function that has run so far. */
export function saveCaches(): void {
  for (const [file, { source, script }] of loaded) {
    const [bytecode, seal] = [script.createCachedData(), Buffer.alloc(SEAL_BYTES)];
    seal.writeUInt32LE(sealOf(source, bytecode) ?? 0);
    writeFileSync(cacheOf(file), Buffer.concat([bytecode, seal]));
  }
}

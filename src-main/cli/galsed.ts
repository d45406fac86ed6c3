#!/usr/bin/env node
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { requireCached } from './code-cache.ts';
import type * as Main from './main.ts';

const { main } = requireCached(join(dirname(fileURLToPath(import.meta.url)), 'cli/main.cjs')) as typeof Main;
await main(process.argv.slice(2), (url) => import(/* @vite-ignore */ url));

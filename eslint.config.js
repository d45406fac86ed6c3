import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';
import { importArrows } from './scripts/import-arrows.mjs';

const tests = ['**/*.test.ts', '**/testing/**', 'e2e/**'];

export default defineConfig(
  globalIgnores(['out', 'dist', 'release', 'test-results', 'playwright-report', 'python']),
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  { files: ['*.{js,ts}', 'scripts/**', 'e2e/**'], languageOptions: { globals: globals.node } },
  { files: ['src-renderer/**'], languageOptions: { globals: globals.browser } },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },
  {
    files: ['src-main/**/*.ts', 'src-renderer/**/*.{ts,svelte}'],
    ignores: tests,
    plugins: {
      layout: { rules: { 'import-arrows': /** @type {import('eslint').Rule.RuleModule} */ (importArrows) } },
    },
    rules: {
      'layout/import-arrows': 'error',
      '@typescript-eslint/explicit-module-boundary-types': 'error',
    },
  },
  {
    files: ['src-main/core/**/*.ts'],
    ignores: tests,
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer', 'require', 'window', 'document'] },
  },
  { files: tests, rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
);

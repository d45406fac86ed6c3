import { expect, test } from 'vitest';
import { notices } from './notices.svelte.ts';

const texts = () => notices.list.map(({ text }) => text);

test('a notice stays with its tab and its model, unless it is about the app', () => {
  notices.show({ kind: 'warning', text: 'edit' });
  notices.show({ kind: 'success', text: 'applied', action: { label: 'Undo', run() {} } });
  notices.show({ kind: 'error', text: 'disk', lasting: true });
  notices.standAt({ modelId: 1, tab: 'fit' });
  expect(texts()).toEqual(['edit', 'applied', 'disk']);
  notices.standAt({ modelId: 1, tab: 'spectrum' });
  expect(texts()).toEqual(['disk']);
  notices.show({ kind: 'warning', text: 'on opening' });
  notices.standAt({ modelId: 2, tab: 'spectrum' });
  expect(texts()).toEqual(['disk', 'on opening']);
});

test('a notice goes when its button could no longer act', () => {
  let edited = false;
  notices.show({ kind: 'success', text: 'applied', holds: () => !edited });
  notices.standAt({ modelId: 2, tab: 'fit' });
  expect(texts()).toContain('applied');
  edited = true;
  notices.standAt({ modelId: 2, tab: 'fit' });
  expect(texts()).not.toContain('applied');
});

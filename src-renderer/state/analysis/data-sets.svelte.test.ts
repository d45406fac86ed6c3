import { beforeEach, expect, it } from 'vitest';
import { newDataSet } from '#core/tables/data-set.ts';
import { library } from '../library.svelte.ts';
import { preferences } from '../preferences.svelte.ts';
import { undoStack } from '../undo.svelte.ts';
import { dataSets } from './data-sets.svelte.ts';

/** The library's routes for data sets, in memory. */
let stored = [];
const routes = {
  'datasets.list': () => stored.filter(({ deleted }) => !deleted),
  'datasets.create': ({ data }) => stored[stored.push({ id: stored.length + 1, data }) - 1],
  'datasets.save': ({ id, data }) => (stored[id - 1].data = data),
  'datasets.delete': ({ id }) => (stored[id - 1].deleted = true),
  'datasets.undelete': ({ id }) => (stored[id - 1].deleted = false),
  'preferences.set': () => {},
};
globalThis.galsed = {
  call: async (route, input) => ({ ok: true, value: structuredClone(routes[route](structuredClone(input))) }),
};

const point = (nu_hz, more = {}) => ({
  nu_hz,
  nufnu: 1,
  err_lo: 0.1,
  err_hi: 0.1,
  upper_limit: false,
  ...more,
});
const models = [1, 2, 3].map((id) => ({ id, name: `Model ${id}` }));

beforeEach(async () => {
  stored = [];
  preferences.set('dataSetsOfModel', {});
  library.currentId = 1;
  await dataSets.refresh();
});

it('gives a model errors and masks of its own, and leaves the other models theirs', async () => {
  const shared = await dataSets.add(newDataSet('TeV', [point(1), point(2)]));
  dataSets.use(shared.id, true, 2);
  expect(dataSets.otherUsers(shared.id, models)).toEqual([models[1]]);

  await dataSets.copyForModel(shared, 'Model 1');
  dataSets.toggleMask(dataSets.selected, 1);
  expect(dataSets.data).toMatchObject([{ name: 'TeV (Model 1)', maskedPoints: [1] }]);
  expect(dataSets.otherUsers(dataSets.selected.id, models)).toEqual([]);
  library.currentId = 2;
  expect(dataSets.data).toMatchObject([{ name: 'TeV', maskedPoints: [] }]);

  await undoStack.undo();
  await undoStack.undo();
  library.currentId = 1;
  expect(dataSets.entries).toHaveLength(1);
  expect(dataSets.data).toMatchObject([{ name: 'TeV' }]);
});

it('masks a range in every set that has a row there, in one step of Undo', async () => {
  for (const nu of [1, 2, 9]) await dataSets.add(newDataSet(`at ${nu}`, [point(nu)]));
  expect(dataSets.maskRange(dataSets.used, [4, 5])).toBe(false);
  dataSets.maskRange(dataSets.used, [0.5, 3]);
  const masks = () => dataSets.data.map(({ maskedRanges }) => maskedRanges.length);
  expect(masks()).toEqual([1, 1, 0]);
  await undoStack.undo();
  expect(masks()).toEqual([0, 0, 0]);
});

it('hands the mask of a file to the user, with the same rows left out', async () => {
  dataSets.liftFileMask(await dataSets.add(newDataSet('a', [point(1), point(2, { masked: true })])));
  expect(dataSets.data[0].maskedPoints).toEqual([1]);
  dataSets.toggleMask(dataSets.selected, 1);
  expect(dataSets.data[0]).toMatchObject({ maskedPoints: [], points: [{}, { masked: undefined }] });
});

it('keeps the own values of one state the same in all its sets', async () => {
  await dataSets.add({ ...newDataSet('X', [point(1)]), state: 'flare', own: [{ address: 'z.B' }] });
  dataSets.setState(await dataSets.add(newDataSet('TeV', [point(2)])), 'flare');
  expect(dataSets.data[1].own).toEqual([{ address: 'z.B' }]);
  dataSets.setOwnValues(dataSets.used[1], [{ address: 'z.B', value: 2, frozen: true }]);
  expect(dataSets.data[0].own).toEqual([{ address: 'z.B', value: 2, frozen: true }]);
});

import { expect, test } from 'vitest';
import { BlockStore } from './product.ts';

const COLUMNS = 31;
/** Block b is zero outside the columns from b to 3b. */
const rowsOf = (b) =>
  [0, 1, 2, 3].map((k) =>
    Float64Array.from({ length: COLUMNS }, (_, i) => (i >= b && i < 3 * b ? Math.sin(i * k + b) + 0.5 : 0)),
  );
const blocks = Array.from({ length: 14 }, (_, b) => rowsOf(b));
const weights = Float64Array.from({ length: 4 * blocks.length }, (_, i) => Math.cos(i) + 0.3);

function productIn(store) {
  const product = new Float64Array(COLUMNS);
  store.begin(COLUMNS, blocks.length);
  blocks.forEach((rows, b) => {
    const { byte, runFrom, runTo } = store.keep(rows);
    store.add(byte, runFrom, runTo, weights, 4 * b);
  });
  store.finish(product);
  return product;
}

test('the compiled product is the sum of its terms, and the plain one has the same bits', () => {
  const store = new BlockStore();
  const product = productIn(store);
  expect(store.isCompiled).toBe(true);
  product.forEach((value, i) =>
    expect(value).toBeCloseTo(
      Math.max(
        0,
        blocks.flat().reduce((sum, row, j) => sum + weights[j] * row[i], 0),
      ),
      12,
    ),
  );
  expect(productIn(store)).toEqual(product);
  expect(productIn(new BlockStore(false))).toEqual(product);
});

test('a full store is emptied between products', () => {
  const store = new BlockStore();
  const [first, wide] = [productIn(store), [0, 1, 2, 3].map(() => new Float64Array(1000).fill(1))];
  let kept = 0;
  for (store.begin(1000, 1); store.age === 0; store.begin(1000, 1), kept++) store.keep(wide);
  expect(kept).toBeGreaterThan(1000);
  expect(productIn(store)).toEqual(first);
});

/** The published catalogues are no part of the project. GALSED_SOURCES names a folder that has some in `catalogues`. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bowTieSchema } from '#core/contract/data-set-schema.ts';
import { fluxPointSchema } from '#core/contract/flux-point-schema.ts';
import { readCatalogue, readSource, sourceReading } from './index.ts';

const folder = join(process.env.GALSED_SOURCES ?? '', 'catalogues');
const files = process.env.GALSED_SOURCES && existsSync(folder) ? readdirSync(folder) : [];
const TEV = 1.602176634;
const near = (expected) => ({ asymmetricMatch: (value) => Math.abs(value / expected - 1) < 1e-4 });

/** The values are the files' own cells, as Astropy reads them. */
test.for([
  [
    /^hgps/,
    78,
    'MSH 15-52',
    {
      position: { l_deg: near(320.315) },
      points: { length: 6, 0: { nufnu: near(2.4395e-11 * 0.56234 ** 2 * TEV) } },
    },
  ],
  [
    /^1LHAASO/,
    90,
    'CTA 1',
    { bowTies: [{ index: { value: 2.74 } }, { flux: { value: near(3.41e-16 * 2500 * TEV) } }] },
  ],
  [
    /^3PC/,
    294,
    'PSR B1509-58',
    { pulsar: { period_s: near(0.151608), period_derivative: near(1.52618e-12), distance_kpc: 4.4 } },
  ],
  [
    /^gll_psc_v27/,
    5788,
    'Cas A',
    { points: { length: 7, 1: { upper_limit: true }, 3: { nufnu: near(1.1248e-11) } } },
  ],
  [/^gll_psch_v13/, 1556, 'Cas A', { name: '3FHL J2323.4+5848', points: { length: 5 } }],
  [/^gammacat/, 162, 'Crab', { points: { length: 12, 0: { nufnu: near(1.81e-10 * 0.519 ** 2 * TEV) } } }],
])('%s is read whole', ([pattern, count, query, expected], { skip }) => {
  const file = files.find((name) => pattern.test(name) && /\.fits?(\.gz)?$/.test(name));
  if (!file) skip('GALSED_SOURCES has no such file');
  const catalogue = readCatalogue(readFileSync(join(folder, file)));
  expect(catalogue.sources).toHaveLength(count);
  const reading = readSource(catalogue, query);
  expect({ ...reading, points: { ...reading.points, length: reading.points.length } }).toMatchObject(
    expected,
  );
  for (const source of catalogue.sources) {
    const { points, bowTies = [], notes } = sourceReading(catalogue, { source, by: 'name', as: '' });
    for (const point of points) fluxPointSchema.parse(point);
    for (const tie of bowTies) bowTieSchema.parse(tie);
    expect(notes.join()).not.toMatch(/NaN|undefined/);
  }
});

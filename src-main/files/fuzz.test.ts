/** Whatever a parser is given, it answers or throws an InputError. GALSED_FUZZ=N runs N times as many cases. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseUnit } from '#core/base/unit-algebra.ts';
import { readUserTable } from '#core/tables/user-table.ts';
import { bowTieSchema } from '#core/contract/data-set-schema.ts';
import { fluxPointSchema } from '#core/contract/flux-point-schema.ts';
import { InputError } from '#core/base/errors.ts';
import { COLUMN_ROLES } from '#core/tables/flux-reading.ts';
import { applyAssignments } from '#core/model/assign.ts';
import { listParameters } from '#core/model/parameters.ts';
import { parseModel } from '#core/model/read.ts';
import { serializeModel } from '#core/model/write.ts';
import { exampleModel } from '#core/model/testing/models.ts';
import { parseQuantity } from '#core/base/units.ts';
import { readFluxPoints } from '#core/tables/flux/read.ts';
import { parseModelFile } from './model-file.ts';

const scale = Number(process.env.GALSED_FUZZ ?? 1);

/** Some inputs must be accepted and some refused, or the cases do not reach far into the parser. */
function fuzz(runs, arbitrary, check) {
  const outcomes = new Set();
  const property = fc.property(arbitrary, (input) => {
    try {
      check(input);
      outcomes.add('accepted');
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.message).toMatch(/^[^\n]{5,2000}$/);
      outcomes.add('refused');
    }
  });
  fc.assert(property, { seed: scale, numRuns: runs * scale });
  expect(outcomes.size).toBe(2);
}

const filesIn = (folder, pattern) =>
  readdirSync(join(import.meta.dirname, folder))
    .filter((name) => pattern.test(name))
    .map((name) => readFileSync(join(import.meta.dirname, folder, name), 'latin1'));
const words = (...pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((list) => list.join(''));
const ODD = [
  ...'"\'#|,;:\t\n\r -.e0<[]{}()\\/\0\xff',
  'nan',
  'inf',
  '1e999',
  '1e-999',
  '-1',
  '99999999999',
  '__proto__',
  'constructor',
  '&a *a',
];

/** A real file with a few of its bytes overwritten, dropped, added or repeated. */
function mutated(files) {
  const piece = fc.oneof(
    fc.constantFrom(...ODD),
    fc.nat(255).map((code) => String.fromCharCode(code)),
  );
  const edit = fc.tuple(fc.noBias(fc.nat(1e6)), fc.nat(4), piece, fc.nat(60));
  return fc
    .tuple(fc.constantFrom(...files), fc.array(edit, { minLength: 1, maxLength: 4 }))
    .map(([file, edits]) => {
      const text = edits.reduce((old, [place, kind, added, length]) => {
        const marks = [...old.matchAll(/[^ \0]/g)]; // FITS is mostly padding
        const at = marks[place % marks.length]?.index ?? 0;
        const [middle, dropped] = [
          [added, added.length],
          [added, added.length],
          [added, 0],
          ['', length],
          [old.slice(at, at + length), 0],
        ][kind];
        return old.slice(0, at) + middle + old.slice(at + dropped);
      }, file);
      return Buffer.from(text, 'latin1');
    });
}

/** The contract refuses NaN and Infinity in any key. */
function checkPoints(reading) {
  for (const tie of reading.bowTies ?? []) expect(bowTieSchema.parse(tie)).toEqual(tie);
  for (const point of reading.points ?? []) expect(fluxPointSchema.parse(point)).toEqual(point);
  expect([reading.cause, ...(reading.notes ?? [])].join(' ')).not.toMatch(
    / NaN (Hz|cm|times)| undefined[ .,]/,
  );
  for (const { nu_hz, nufnu, err_lo, err_hi } of reading.points ?? [])
    expect(
      nu_hz > 0 && [nu_hz, nufnu, err_lo ?? 1, err_hi ?? 1].every(Number.isFinite) && (err_lo ?? 1) > 0,
    ).toBe(true);
}

const checkModel = (model) => expect(parseModel(serializeModel(model))).toEqual(model);

test('units', () => {
  const text = words(...ODD, '1', '2.5', '10^', '×', '⁻³', 'pc', 'µG', 'TeV', 'cm', 'erg', 's', '**', '^');
  fuzz(
    3000,
    fc.tuple(text, fc.constantFrom('any', 'length', 'field', 'power', 'none')),
    ([typed, dimension]) => {
      expect(Number.isFinite(parseUnit(typed)?.size ?? 1)).toBe(true);
      expect(parseQuantity(typed, { dimension }).value).not.toBeNaN();
    },
  );
});

test('links', () => {
  const figure = fc.constantFrom('0', '-1', '2', 'a', '1e300', 'sqrt(-a)', 'ln(0)', 'asin(a)', '(a-a)');
  const arithmetic = fc.tuple(figure, fc.constantFrom(...'+-*/^'), figure).map((parts) => parts.join(''));
  const anything = words(...ODD, ...'+*^()!?=$_a2', 'a.B', 'sqrt(', 'max(', 'pi', 'this', 'true', '_0');
  fuzz(2000, fc.oneof(anything, anything, arithmetic), (link) => {
    const document = {
      format: 'galsed-model',
      version: 2,
      zones: [{ name: 'z' }],
      variables: { a: 2, b: { link } },
    };
    const model = parseModel(JSON.stringify(document));
    expect(listParameters(model).find(({ address }) => address === 'b').value).not.toBeNaN();
  });
});

const models = filesIn('../../resources/templates', /\.galsed$/);

test('model files', () => fuzz(600, mutated(models), (bytes) => checkModel(parseModelFile(bytes).model)));

test('models with any JSON in any place', () => {
  const value = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom(...ODD));
  const key = fc.option(
    fc.constantFrom('meta', 'link', 'prior', 'min', 'table', 'name', 'type', '__proto__'),
    { freq: 2 },
  );
  fuzz(
    600,
    fc.tuple(fc.constantFrom(...models), fc.noBias(fc.nat(1e6)), key, value),
    ([text, place, newKey, replacement]) => {
      const document = JSON.parse(text);
      const slots = (owner) =>
        Object.entries(owner).flatMap(([name, inner]) => [
          [owner, name],
          ...(typeof inner === 'object' ? slots(inner) : []),
        ]);
      const [owner, name] = slots(document)[place % slots(document).length];
      Object.defineProperty(owner, newKey ?? name, { value: replacement, enumerable: true });
      checkModel(parseModel(JSON.stringify(document)));
    },
  );
});

test('assignments', () => {
  const model = exampleModel('pwn');
  const owner = fc.constantFrom('', 'settings.', 'nebula.', 'nebula.electrons.', 'nebula.CMB.', 'nebula.B.');
  const key = fc.constantFrom(
    'B',
    'W',
    'theta',
    'kind',
    'distribution',
    'muted',
    'points',
    'prior',
    'link',
    'min',
    'SSC',
    'name',
    '__proto__',
  );
  const assignment = fc.tuple(
    owner,
    key,
    fc.constantFrom(...ODD, '2', 'beamed', 'table', 'normal:1', 'off', ''),
  );
  fuzz(600, fc.array(assignment, { minLength: 1, maxLength: 2 }), (list) =>
    checkModel(
      applyAssignments(
        model,
        list.map(([a, b, value]) => [a + b, value]),
      ),
    ),
  );
});

test('pickles', () => {
  const pickles = filesIn(
    '../core/jetset/fixtures',
    /(1\.3\.0_(disk|array|shell|function|unnormalised|log_values|ec_star)|1\.2\.2_dependent_par)\.pkl$/,
  );
  fuzz(300, mutated(pickles), (bytes) => checkModel(parseModelFile(bytes).model));
});

test('FITS', () =>
  fuzz(1000, mutated(filesIn('../core/tables/flux/fixtures', /\.fits$/)), (bytes) =>
    checkPoints(readFluxPoints(bytes)),
  ));

test('tables of flux points, with the guess at any question', () => {
  fuzz(1000, mutated(filesIn('../core/tables/flux/fixtures', /(?<!\.fits)$/)), (bytes) => {
    const reading = readFluxPoints(bytes);
    checkPoints(reading.kind === 'question' ? readFluxPoints(bytes, reading.suggested) : reading);
  });
});

test('awkward tables, and the formats of other programs', () => {
  const files = [
    ...filesIn('../core/tables/fixtures/awkward', /(?<!\.json)$/),
    ...filesIn('../core/tables/fixtures/written', /./),
  ];
  fuzz(600, mutated(files), (bytes) => {
    const reading = readFluxPoints(bytes);
    checkPoints(reading.kind === 'question' ? readFluxPoints(bytes, reading.suggested) : reading);
  });
});

test('any answers', () => {
  const options = fc.record(
    {
      columns: fc
        .dictionary(fc.constantFrom(...Object.keys(COLUMN_ROLES)), fc.integer({ min: -1, max: 4 }))
        .map((roles) => ({ x: 0, y: 1, ...roles })),
      xUnit: fc.constantFrom('Hz', 'um', 'Jy'),
      yUnit: fc.constantFrom('Jy', 'cm-2 s-1', 'erg/s', 'erg/cm2/s', ''),
      log: fc.constantFrom('x', 'y', 'both'),
      distance: fc.constantFrom('1 kpc', 0, 'far'),
      integrated: fc.boolean(),
      decimal: fc.constantFrom('point', 'comma'),
      band: fc.constantFrom('1TeV:', '2-10 keV'),
      reference: fc.constant('1 TeV'),
      timeUnit: fc.constantFrom('MJD-55000', 'year'),
      zeroError: fc.constantFrom('limit', 'none'),
    },
    { requiredKeys: [] },
  );
  fuzz(
    500,
    fc.tuple(fc.constantFrom(...filesIn('../core/tables/flux/fixtures', /./)), options),
    ([file, given]) => checkPoints(readFluxPoints(Buffer.from(file, 'latin1'), given)),
  );
});

test("users' tables", () => {
  const tables = [
    'E [TeV],E^2 dN/dE\n1,4\n2,4\n',
    'T [GeV],dN/dlogE\n1,4\n2,4\n',
    'gamma n\n10 1\n100 0.01\n1000 1e-5\n',
    '# E [eV], n [cm-3 eV-1]\n0.1,3\n1,2\n10,1e-3\n',
  ];
  fuzz(
    1000,
    fc.tuple(mutated(tables), fc.constantFrom('protons', 'photons', 'spectrum')),
    ([bytes, kind]) => {
      const { table } = readUserTable(bytes, kind);
      expect(
        table.every(([x, y], i) => x > (table[i - 1]?.[0] ?? 0) && y > 0 && Number.isFinite(x + y)),
      ).toBe(true);
    },
  );
});

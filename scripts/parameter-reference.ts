// Writes docs/parameters.md from the catalogue: npm run docs
import { writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { componentsOf } from '#core/model/catalogue/components.ts';
import { DISTRIBUTIONS } from '#core/model/catalogue/distributions.ts';
import { EMITTER_PARAMETERS } from '#core/model/catalogue/emitters.ts';
import { LAWS } from '#core/model/catalogue/evolution.ts';
import { FOREGROUND_PARAMETERS } from '#core/model/catalogue/foreground.ts';
import { LIGHT_KINDS } from '#core/model/catalogue/light.ts';
import { CONE_OUTPUTS, JET_OUTPUTS, ORBIT_OUTPUTS, ORBIT_PARAMETERS } from '#core/model/catalogue/orbit.ts';
import { FIELD_KINDS } from '#core/model/catalogue/fields.ts';
import { boundsText, type Specs } from '#core/model/catalogue/spec.ts';
import { MODEL_PARAMETERS, ZONE_PARAMETERS } from '#core/model/catalogue/zones.ts';
import { baseUnit, type Dimension, formatNumber, unitsOf } from '#core/base/units.ts';

export const PAGE = 'docs/parameters.md';

const table = (heads: string[], rows: string[][]): string =>
  [heads, heads.map(() => '-'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

const code = (text: string): string => `\`${text}\``;

function parameters(specs: Specs): string {
  const rows = Object.entries(specs).map(([name, spec]) => [
    code(name),
    [spec.description, spec.inert].filter(Boolean).join(' '),
    baseUnit(spec.dimension),
    boundsText(spec),
    `${typeof spec.initial === 'number' ? formatNumber(spec.initial) : spec.initial}${spec.frozen ? ', frozen' : ''}`,
  ]);
  return rows.length > 0 ? table(['Name', 'Meaning', 'Unit', 'Bounds', 'Default'], rows) : '';
}

const outputs = (specs: Specs): string =>
  table(
    ['Output', 'Meaning', 'Unit'],
    Object.entries(specs).map(([name, spec]) => [code(name), spec.description, baseUnit(spec.dimension)]),
  );

const UNIT_KINDS: Partial<Record<Dimension, string>> = {
  length: 'Length',
  field: 'Magnetic field',
  lorentz: 'Lorentz factor, as an energy',
  density: 'Density',
  energy: 'Energy',
  power: 'Power',
  energyDensity: 'Energy density',
  time: 'Time',
  temperature: 'Temperature',
  angle: 'Angle',
  frequency: 'Frequency',
  mass: 'Mass',
  speed: 'Speed',
  diffusion: 'Diffusion coefficient',
  column: 'Column density',
  emissionMeasure: 'Emission measure',
  flux: 'Energy flux',
  inertia: 'Moment of inertia',
};

export async function parameterReference(): Promise<string> {
  const components = componentsOf({
    emitters: [{ type: 'protons' }],
    fields: [{ name: 'FIELD', type: 'star' }],
  });
  const blocks = [
    '# Parameters',
    '`npm run docs` writes this page from the catalogue. [Physics](physics.md) defines what the parameters do, and\n[Files and commands](files-and-commands.md) shows where they stand in a file.',
    '## Model',
    parameters(MODEL_PARAMETERS),
    '## Zone',
    'A beamed zone has `beam_obj`, or `BulkFactor` and `theta`. Only a shell has `R_in`, and only a cone has `R_H_end`,\n`theta_open`, `m_B` and `m_N`. Those from `age` on are for zones that evolve.',
    parameters(ZONE_PARAMETERS),
    ...Object.entries(LAWS).flatMap(([id, law]) =>
      id === 'steady'
        ? []
        : [
            `### Evolution ${code(id)}: ${law.label}`,
            `It reads ${law.inputs.map(code).join(', ')}.`,
            outputs(law.outputs),
          ],
    ),
    '### Other outputs',
    'A link can read an output, and nothing can set one. A cone has `R`. The others are those of a zone with `R_H`, in a\nmodel with an orbit.',
    outputs({ ...CONE_OUTPUTS, ...JET_OUTPUTS }),
    '## Emitter',
    'An emitter has exactly one of `N`, `W` and `L_inj`; with none given, it has `N`. Electrons have `age`, `T_esc`, `T_ad`\nand diffusion only with `L_inj`. In a steady zone, the `T_esc` of protons defaults to R/c, which is saved as a link.',
    parameters(EMITTER_PARAMETERS),
    '## Distributions',
    ...Object.entries(DISTRIBUTIONS).flatMap(([id, each]) => [
      `### ${code(id)}: ${each.label}`,
      `n ∝ ${each.formula}. ${each.description}`,
      parameters(each.parameters),
    ]),
    '## Fields',
    ...Object.entries(FIELD_KINDS).flatMap(([id, each]) => [
      `### ${code(id)}: ${each.label}`,
      `${each.description}${each.mayAbsorb ? ' It may have `"absorbs": true`.' : ''}`,
      parameters(each.parameters),
    ]),
    '## Orbit',
    parameters(ORBIT_PARAMETERS),
    outputs(ORBIT_OUTPUTS),
    '## Foreground',
    parameters(FOREGROUND_PARAMETERS),
    '## Other light',
    ...Object.entries(LIGHT_KINDS).flatMap(([id, each]) => [
      `### Light ${code(id)}: ${each.label}`,
      each.description,
      parameters(each.parameters),
    ]),
    '## Components',
    "`FIELD` stands for a field's name. The `PP_` components need protons, and `Bremss_ep` is off by default without them.",
    table(
      ['Name', 'What it is', 'States', 'Default'],
      components.map(({ name, label, states, initial }) => [code(name), label, states.join(', '), initial]),
    ),
    '## Units',
    'A bare number is in the unit that the tables above give. `µG`, `4kpc`, `eV cm^-3` and `3×10⁴ K` are read as well.',
    table(
      ['Quantity', 'Units'],
      Object.entries(UNIT_KINDS).map(([dimension, label]) => [
        label,
        unitsOf(dimension as Dimension)
          .filter(Boolean)
          .join(', '),
      ]),
    ),
  ];
  return format(blocks.join('\n\n'), { ...(await resolveConfig(PAGE)), filepath: PAGE });
}

if (import.meta.main) writeFileSync(PAGE, await parameterReference());

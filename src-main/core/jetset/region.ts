/** One JetSeT region as a zone. A parameter that we lack becomes a variable, and ours are linked to it. */
import { componentsOf } from '#core/model/catalogue/components.ts';
import { DISTRIBUTIONS, type DistributionId } from '#core/model/catalogue/distributions.ts';
import type { FieldType } from '#core/model/catalogue/fields.ts';
import type { Values } from '#core/model/catalogue/spec.ts';
import { beamingOf } from '#core/model/catalogue/zones.ts';
import { SIGMA_SB_CGS } from '#core/base/constants.ts';
import { InputError, quoted } from '#core/base/errors.ts';
import { MODEL_LIMITS } from '#core/base/limits.ts';
import type { Table } from '#core/base/table.ts';
import { formatNumber } from '#core/base/units.ts';
import {
  cmbSize,
  diskShare,
  diskSize,
  type FieldSize,
  HIDDEN,
  lineRegionSize,
  NARROW_RING_CM,
  type Scene,
  SCHWARZSCHILD_CM,
  starSize,
  torusSize,
} from './field-sizes.ts';
import { numberOf, numbersOf, PythonObject, textOf, valueAt } from './pickle.ts';
import type { SavedRegion } from './saved.ts';
import { scatteredPower, shellSizes, timesAsBright, timesAsLarge } from './sizes.ts';

/**
 * Where a parameter of ours comes from: a saved one, times a factor; arithmetic on saved ones, in JetSeT's
 * names; or a plain value.
 */
export type Source =
  | { readonly saved: string; readonly factor?: number }
  | { readonly formula: string }
  | { readonly value: number };
export type Sources = Readonly<Record<string, Source>>;

export interface PartDraft {
  readonly name: string;
  readonly parameters: Sources;
}

export interface ZoneDraft {
  readonly kind: 'beamed' | 'unbeamed';
  readonly geometry: 'sphere' | 'shell';
  readonly parameters: Sources;
  readonly emitters: readonly (PartDraft & {
    type: 'electrons' | 'protons';
    distribution: DistributionId;
    table?: Table;
  })[];
  readonly fields: readonly (PartDraft & { type: FieldType })[];
  readonly components: Readonly<Record<string, string>>;
}

const valuesOf = ({ parameters }: SavedRegion): Values =>
  Object.fromEntries([...parameters].map(([name, { value }]) => [name, value]));

const sameNames = ({ parameters }: SavedRegion, ...names: string[]): Sources =>
  Object.fromEntries(names.filter((name) => parameters.has(name)).map((name) => [name, { saved: name }]));

function tableOf({ distribution }: SavedRegion): Table | undefined {
  const [gamma, n] = ['_array_gamma', '_array_n_gamma'].map((key) =>
    numbersOf(valueAt(distribution, key), MODEL_LIMITS.tableRows + 1),
  );
  const table = gamma.map((each, i) => [each, n[i]] as const).filter(([, density]) => density > 0);
  return table.length > 1 ? table : undefined;
}

/** ∫ of JetSeT's shape between gmin and gmax, by which its `N` falls short of a density when it does not normalise. */
function shapeIntegral(region: SavedRegion, id: DistributionId, table: Table | undefined): number {
  const values = valuesOf(region);
  const shape = DISTRIBUTIONS[id].logShape(values, table);
  const offset =
    id === 'bkn' ? -values.p * Math.log(values.gamma_break) : id === 'superexp' ? -1 / values.a : 0;
  const low = Math.log(Math.max(values.gmin, table?.[0][0] ?? 0));
  const steps = 20_000;
  const step = (Math.log(Math.min(values.gmax, table?.at(-1)?.[0] ?? Infinity)) - low) / steps;
  let sum = 0;
  for (let i = 0.5; i < steps; i++) sum += Math.exp(shape(low + i * step) + offset + low + i * step);
  return sum * step;
}

function emitterOf(region: SavedRegion, notes: string[]): ZoneDraft['emitters'][number] {
  const { entries, distribution: saved, parameters } = region;
  const savedName =
    textOf(valueAt(saved, '_name')) ?? textOf(valueAt(entries, 'emitters_distribution')) ?? '';
  const table = tableOf(region);
  const id = (table ? 'table' : savedName.replace('super_exp', 'superexp')) as DistributionId;
  const shapeFunction = valueAt(saved, 'distr_func');
  const isBuiltIn =
    Object.hasOwn(DISTRIBUTIONS, id) &&
    !['bknc', 'table'].includes(id) &&
    !(shapeFunction instanceof PythonObject && shapeFunction.name === '_create_function');
  const shape = isBuiltIn ? Object.keys(DISTRIBUTIONS[id].parameters) : [];
  if (!(table || isBuiltIn) || !['gmin', 'gmax', 'N', ...shape].every((name) => parameters.has(name)))
    throw new InputError(
      `the particle distribution ${quoted(savedName)} is a function of the user's own, which cannot be read without running it. Save it from JetSeT as an EmittersArrayDistribution, or as two columns of γ and n(γ)`,
    );
  const type =
    (textOf(valueAt(saved, 'emitters_type')) ?? textOf(valueAt(entries, 'emitters_type'))) === 'protons'
      ? 'protons'
      : 'electrons';
  const normalised =
    numberOf(valueAt(entries, 'internal_pars', 'Norm_distr') ?? valueAt(saved, 'normalize')) !== 0;
  const factor = normalised ? 1 : shapeIntegral(region, id, table);
  if (!normalised)
    notes.push(
      `JetSeT's N was a scaling factor. It is multiplied by ${formatNumber(factor)} to give the number density, with the same spectrum.`,
    );
  if (type === 'protons')
    notes.push(
      "Pion decay is about 6% brighter, since JetSeT takes the proton's rest energy as 1 GeV. Secondary electrons are computed anew, and can differ widely: in the guide's example their energy is 110 times lower, their synchrotron light 1.4 times fainter and their SSC 10 times fainter. The manual's page on validation gives the reasons.",
    );
  const escape = numberOf(valueAt(entries, 'T_esc_e_second'));
  const T_esc =
    escape !== undefined
      ? { value: escape }
      : parameters.has('h_sh')
        ? { formula: 'R_sh * h_sh / c_light' }
        : undefined;
  const common = sameNames(region, 'gmin', 'gmax', ...shape);
  return {
    name: type,
    type,
    distribution: id,
    table,
    parameters: { ...common, N: { saved: 'N', factor }, ...(type === 'protons' && T_esc && { T_esc }) },
  };
}

function starOf(region: SavedRegion, notes: string[]): Sources {
  const angle = region.parameters.get('theta_Star');
  notes.push(
    `The star's light is one beam, scattered through theta_Star, which is set to 90°: set it for your orbit.${angle ? ` JetSeT's theta_Star of ${formatNumber(angle.value)}° is measured from the jet's axis, is not that angle, and was not carried over.${Math.abs(angle.value - 90) < 0.01 ? '' : ` Scattered through ${formatNumber(angle.value)}°, EC_Star would be ${timesAsBright(scatteredPower(angle.value))} than at 90° in the Thomson regime, and would change less with recoil.`}` : ''}`,
  );
  if (angle) return { ...sameNames(region, 'T_Star', 'L_Star'), d_Star: { saved: 'R_H_Star' } };
  notes.push(
    'JetSeT 1.2 gives the star a radius and no separation: L_Star follows from R_Star and the temperature, and d_Star is taken from R_H. Check it: at twice that distance, EC_Star is 4 times fainter.',
  );
  return {
    T_Star: { saved: 'T_Star_max' },
    L_Star: { formula: `4 * pi * ${SIGMA_SB_CGS} * R_Star^2 * T_Star_max^4` },
    d_Star: { value: region.parameters.get('R_H')?.value ?? NaN },
  };
}

/** JetSeT's disk of one frequency has no luminosity that could be compared. */
const isMono = ({ entries }: SavedRegion): boolean =>
  textOf(valueAt(entries, 'pars', 'disk_type', 'val')) === 'Mono';

const lightAtZone = (region: SavedRegion, { density }: FieldSize): string =>
  isMono(region) || Number.isNaN(density) ? '' : ` Its light at the zone is ${timesAsBright(density)}.`;

function diskOf(region: SavedRegion, beamed: boolean, scene: Scene, notes: string[]): Sources {
  const common = { L_Disk: { saved: 'L_Disk' }, ...(!beamed && { theta_Disk: { value: HIDDEN.thetaDeg } }) };
  const angle = formatNumber(scene.values.theta ?? HIDDEN.thetaDeg);
  const light = lightAtZone(region, diskSize(scene));
  notes.push(
    isMono(region)
      ? "L_Disk keeps its value. JetSeT's disk had one frequency, and this one has a Planck spectrum, so its light and all that is scattered from it cannot be compared."
      : `L_Disk keeps its value, and is all that the disk emits, with no factor cos θ. Seen at ${angle}°, its own spectrum and a torus's are ${timesAsBright(1 / diskShare(scene.values))}.`,
  );
  if (!region.parameters.has('M_BH')) {
    const [inner, outer] = NARROW_RING_CM;
    notes.push(
      `JetSeT's disk had one temperature, and the size of one around 1e9 solar masses. It is now a narrow ring at ${formatNumber(inner, 2)} cm: set R_Disk_in and R_Disk_out for your source.${light}`,
    );
    return {
      ...common,
      T_Disk: { saved: 'T_Disk' },
      R_Disk_in: { value: inner },
      R_Disk_out: { value: outer },
    };
  }
  notes.push(
    `The disk's temperature falls as r^−3/4 from JetSeT's highest value, without the dip at the inner edge. Its radii and temperature are linked to M_BH and accr_eff.${light}`,
  );
  const inner = `R_inner_Sw * M_BH * ${SCHWARZSCHILD_CM}`;
  // T⁴ = R_in L (1 − √(R_in/r)) / (8πσ η r³) is highest at r = (49/36) R_in.
  const hottest = ((36 / 49) ** 3 / 7 / (8 * Math.PI * SIGMA_SB_CGS)).toPrecision(6);
  return {
    ...common,
    T_Disk: { formula: `(${hottest} * L_Disk / accr_eff / (${inner})^2)^0.25` },
    R_Disk_in: { formula: inner },
    R_Disk_out: { formula: `R_ext_Sw * M_BH * ${SCHWARZSCHILD_CM}` },
  };
}

const SIZES: Partial<Record<FieldType, (scene: Scene) => FieldSize>> = {
  cmb: cmbSize,
  star: starSize,
  disk: diskSize,
  blr: lineRegionSize,
  dt: torusSize,
};

/** The CMB is isotropic in the 'disk' frame, so there both programs scatter it alike. */
function scatteringNotes(region: SavedRegion, fields: ZoneDraft['fields'], scene: Scene): string[] {
  const sizes = fields
    .filter(({ name }) => (region.components.get(`EC_${name}`) ?? 'off') !== 'off')
    .filter(({ type }) =>
      type === 'cmb' ? scene.beaming.bulk > 1 && !scene.atRest : type === 'star' || !isMono(region),
    )
    .flatMap(({ name, type }) => {
      const ratio = SIZES[type]?.(scene).scattered ?? NaN;
      return Number.isNaN(ratio) ? [] : `EC_${name} is ${timesAsBright(ratio)}`;
    });
  if (sizes.length === 0) return [];
  return [
    `JetSeT took external light as isotropic in its '${scene.atRest ? 'disk' : 'blob'}' frame. Here each ray is scattered through its own angle, in the Galaxy's frame. With all of these changes, and in the Thomson regime, ${sizes.join(', ')}. With recoil, a factor that comes from angles is smaller.`,
  ];
}

function fieldsOf(region: SavedRegion, beamed: boolean, scene: Scene, notes: string[]): ZoneDraft['fields'] {
  const has = (name: string): boolean => region.parameters.has(name);
  const fields: ZoneDraft['fields'][number][] = [];
  if (region.components.has('EC_CMB')) fields.push({ name: 'CMB', type: 'cmb', parameters: {} });
  if (has('T_Star') || has('T_Star_max'))
    fields.push({ name: 'Star', type: 'star', parameters: starOf(region, notes) });
  const disk = has('L_Disk') ? diskOf(region, beamed, scene, notes) : undefined;
  if (disk) fields.push({ name: 'Disk', type: 'disk', parameters: disk });
  if (disk && has('tau_BLR')) {
    notes.push(
      `The line region is a thin shell halfway between R_BLR_in and R_BLR_out, at the disk's temperature. JetSeT's is thick, and scatters the disk's spectrum.${lightAtZone(region, lineRegionSize(scene))} JetSeT's coarse grids lose some of that light, so its own figure can be several times lower still.`,
    );
    const T_BLR = 'formula' in disk.T_Disk ? disk.T_Disk : { formula: 'T_Disk' };
    fields.push({
      name: 'BLR',
      type: 'blr',
      parameters: {
        ...sameNames(region, 'tau_BLR'),
        R_BLR: { formula: '(R_BLR_in + R_BLR_out) / 2' },
        T_BLR,
      },
    });
  }
  if (disk && has('tau_DT')) {
    notes.push(
      `The torus is a thin ring in the plane of the disk, where JetSeT's is a sphere.${lightAtZone(region, torusSize(scene))}`,
    );
    fields.push({ name: 'DT', type: 'dt', parameters: sameNames(region, 'tau_DT', 'R_DT', 'T_DT') });
  }
  notes.push(...scatteringNotes(region, fields, scene));
  return fields;
}

export function draftZone(region: SavedRegion, notes: string[]): ZoneDraft {
  const { parameters: saved, components: states } = region;
  const redshift = saved.get('z_cosm')?.value ?? 0;
  if (redshift !== 0)
    throw new InputError(
      `the model ${quoted(region.name)} has a redshift (z_cosm = ${formatNumber(redshift)}). GalSED is for Galactic sources and has no redshift, so its spectrum would be wrong`,
    );
  const beamed = region.className !== 'GalacticUnbeamed' || (saved.get('beam_obj')?.value ?? 1) !== 1;
  const isShell = saved.has('R_sh');
  const values = valuesOf(region);
  if (isShell) {
    const { light, seed, depth } = shellSizes(values.h_sh);
    notes.push(
      `The shell runs from R_in = R_sh to R = R_sh × (1 + h_sh), and its light is followed along each chord. Where it is transparent, Sync is ${timesAsBright(light)} and SSC ${timesAsBright(seed)}. The depth of self-absorption is ${timesAsLarge(depth)}.`,
    );
  }
  const emitters = [emitterOf(region, notes)];
  const motion = !beamed
    ? []
    : saved.has('BulkFactor') && textOf(valueAt(region.entries, 'beaming_expr')) !== 'delta'
      ? ['BulkFactor', 'theta']
      : ['beam_obj'];
  const frame = textOf(valueAt(region.entries, 'external_field_transf'));
  const scene: Scene = {
    values,
    beaming: beamingOf(
      beamed
        ? Object.fromEntries(motion.map((name) => [name, values[name]]))
        : { BulkFactor: 1, theta: HIDDEN.thetaDeg },
    ),
    atRest: frame ? frame === 'disk' : !beamed,
  };
  const fields = fieldsOf(region, beamed, scene, notes);
  const height = beamed || saved.has('L_Disk') ? ['R_H'] : [];
  const specs = componentsOf({ emitters, fields });
  const lost = [...states].filter(
    ([name, state]) => name !== 'Sum' && state !== 'off' && !specs.some((spec) => spec.name === name),
  );
  if (lost.length > 0)
    notes.push(`These components were not carried over: ${lost.map(([name]) => quoted(name)).join(', ')}.`);
  return {
    kind: beamed ? 'beamed' : 'unbeamed',
    geometry: isShell ? 'shell' : 'sphere',
    parameters: {
      ...(isShell ? { R: { formula: 'R_sh * (1 + h_sh)' }, R_in: { saved: 'R_sh' } } : { R: { saved: 'R' } }),
      B: { saved: 'B' },
      ...sameNames(region, 'NH_cold_to_rel_e', 'NH_pp', ...motion, ...height),
    },
    emitters,
    fields,
    components: Object.fromEntries(specs.map(({ name }) => [name, states.get(name) ?? 'off'])),
  };
}

/** Which parameters a part has, given its other choices. The reader, the command line and the screens all ask here. */
import { componentsOfProcess } from './components.ts';
import { NORMALISATIONS, type Particle } from './emitters.ts';
import { type Evolution, LAW_PARAMETERS, LAWS, lossIsOn } from './evolution.ts';
import type { FieldType } from './fields.ts';
import { type Contents, holds, PROCESS_IDS, PROCESS_SPECS } from './processes.ts';
import type { Geometry, ZoneKind } from './zones.ts';

/** `true`: always there, at its default if it is left out. `false`: there only if given. Text: why it is refused. */
export type Presence = boolean | string;
/** A parameter that is not named is always there. */
export type Presences = Readonly<Record<string, Presence>>;

/** The parameters that a part was given. Only whether each is there matters. */
type Given = Readonly<Record<string, unknown>>;

export interface ZoneForm {
  readonly kind: ZoneKind;
  readonly geometry: Geometry;
  readonly evolution?: Evolution;
  readonly losses?: Parameters<typeof lossIsOn>[0]['losses'];
}

/** The parameters of the processes: there while one of their components is on. */
function processPresences(zone: Contents & { readonly components: Given }): Record<string, boolean> {
  const presences: Record<string, boolean> = {};
  for (const id of PROCESS_IDS) {
    const { parameters = {}, reads = [] } = PROCESS_SPECS[id];
    for (const name of [...Object.keys(parameters), ...reads])
      presences[name] ||= componentsOfProcess(id, zone).some((each) => zone.components[each.name] !== 'off');
  }
  return presences;
}

export function zonePresences(
  zone: ZoneForm & Contents & { readonly components: Given },
  given: Given,
): Presences {
  const { kind, geometry, evolution = 'steady', fields } = zone;
  const { inputs, outputs } = LAWS[evolution];
  const beamed = kind === 'beamed';
  const byAngle = given.BulkFactor !== undefined || given.theta !== undefined;
  const beaming = (presence: Presence): Presence =>
    beamed ? presence : 'an unbeamed zone has no beaming: remove it, or set "kind" to "beamed"';
  const unlessOutput = (name: string): Presence =>
    !(name in outputs) ||
    `is an output of the law "${evolution}", and nothing can set it. To set it, use "given"`;
  const cone = geometry === 'cone' || 'is for a conical jet: set "geometry" to "cone"';
  const lawInput = (name: string): Presence => {
    const laws = Object.entries(LAWS).flatMap(([id, law]) =>
      law.inputs.some((each) => each === name) ? `"${id}"` : [],
    );
    return inputs.some((each) => each === name) || `is for a zone whose "evolution" is ${laws.join(' or ')}`;
  };
  const processes = processPresences(zone);
  return {
    ...processes,
    ...Object.fromEntries(Object.keys(LAW_PARAMETERS).map((name) => [name, lawInput(name)])),
    R:
      cone === true
        ? "a cone's radius follows from R_H and theta_open, and nothing can set it"
        : unlessOutput('R'),
    B: unlessOutput('B'),
    R_in: geometry === 'shell' || 'only a shell has an inner radius: set "geometry" to "shell"',
    NH_cold_to_rel_e: holds(zone, 'electrons'),
    NH_pp: holds(zone, 'protons') || lossIsOn(zone, 'gas') || processes.NH_pp,
    beam_obj: beaming(!byAngle || 'give either beam_obj, or BulkFactor and theta, and not both'),
    BulkFactor: beaming(byAngle),
    theta: beaming(byAngle),
    R_H: beamed || fields.some(({ type }) => type === 'disk'),
    R_H_end: cone,
    theta_open: cone,
    m_B: cone,
    m_N: cone,
  };
}

export function emitterPresences(type: Particle, given: Given, { geometry, evolution }: ZoneForm): Presences {
  const has = (name: string): boolean => given[name] !== undefined;
  const norm = NORMALISATIONS.find(has) ?? 'N';
  const protons = type === 'protons';
  const evolving = evolution !== undefined && evolution !== 'steady';
  const cloud = protons && has('r_source');
  /** Nothing happens to these, so they have no time of their own. */
  const fixed =
    !protons && norm !== 'L_inj' && `is for electrons given by L_inj, and these are given by ${norm}`;
  const only = (name: string): Presence =>
    name === norm || (has(name) && `${norm} is given too: use only one of N, W and L_inj`);
  const outsideCone = (presence: Presence): Presence =>
    geometry === 'cone' ? "a cone's particles are given by their density N at its base" : presence;
  const diffuses = cloud || has('D_0') || has('delta_D') || (evolving && norm === 'L_inj');
  return {
    N: cloud ? "protons with r_source are given by W, a burst's energy, or by L_inj" : only('N'),
    W: outsideCone(only('W')),
    L_inj: outsideCone(
      protons && !evolving && !cloud
        ? 'is for electrons, and for protons that evolve or have r_source: give these protons N or W'
        : only('L_inj'),
    ),
    age: fixed || !evolving || "is the zone's own age in a zone that evolves",
    T_esc: fixed || true,
    nuclear_factor: protons || 'is for protons',
    T_ad: fixed || (evolving && 'is for steady zones: one that evolves has the expansion of its own radius'),
    D_0: fixed || diffuses,
    delta_D: fixed || diffuses,
    r_source: protons ? outsideCone(false) : 'is for protons',
  };
}

export function fieldPresences(type: FieldType, given: Given): Presences {
  if (type !== 'galaxy') return { R_Star: false };
  const equatorial = given.RA !== undefined || given.Dec !== undefined;
  const galactic = !equatorial || 'give either l and b, or RA and Dec, and not both';
  return { l: galactic, b: galactic, RA: equatorial, Dec: equatorial };
}

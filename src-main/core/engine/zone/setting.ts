import { filtered, mapped } from '#core/base/lists.ts';
import type { Memo } from '#core/base/memo.ts';
import type { Values } from '#core/model/catalogue/spec.ts';
import { beamingOf } from '#core/model/catalogue/zones.ts';
import type { Resolved, ResolvedZone } from '#core/model/resolve.ts';
import type { Field } from '#core/model/types.ts';
import type { Resolution } from '../numerics/resolution.ts';
import { photonField, type Site } from '../photons/field.ts';
import { geometryOf } from '../photons/geometry.ts';
import type { Setting, ZoneField } from '../processes/process.ts';
import { coneField, coneGeometry, formOf } from './cone.ts';

const lit = (
  field: Resolved<Field>,
  site: Site,
  cone: Values | undefined,
  resolution: Resolution,
): ZoneField => ({
  ...field,
  light: cone
    ? coneField(field.part, field.values, site, cone, resolution)
    : photonField(field.part, field.values, site, resolution),
});

/** Only the Galaxy's light depends on the distance. */
export function settingOf(
  zone: ResolvedZone,
  distanceCm: number,
  resolution: Resolution,
  memo: Memo,
): Setting {
  const { part, address, values } = zone;
  const cone = part.geometry === 'cone' ? formOf(values) : undefined;
  const geometry = cone ? memo(coneGeometry, cone) : memo(geometryOf, values.R, values.R_in);
  const beaming = beamingOf(values);
  // A muted disk still lights the line region and the torus, so that each can be seen alone.
  const disks = filtered(zone.fields, (field) => field.part.type === 'disk');
  const diskErgPerS = disks.reduce((sum, disk) => sum + disk.values.L_Disk, 0);
  const siteOf = (field: Resolved<Field>): Site => ({
    beaming,
    heightCm: values.R_H ?? 0,
    viewingDeg:
      part.kind === 'beamed'
        ? beaming.thetaDeg
        : (field.values.theta_Disk ?? disks[0]?.values.theta_Disk ?? 0),
    diskErgPerS,
    address: field.address,
    distanceCm: field.part.type === 'galaxy' ? distanceCm : undefined,
  });
  const shining = filtered(zone.fields, (field) => !field.part.muted);
  const fields = mapped(shining, (field) => memo(lit, field, siteOf(field), cone, resolution));
  return { part, address, values, resolution, geometry, beaming, fields };
}

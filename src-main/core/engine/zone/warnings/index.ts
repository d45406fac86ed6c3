/** Where a zone leaves the assumptions of docs/physics.md. Each warning names the zone and gives its figure. */
import { flatMapped } from '#core/base/lists.ts';
import type { Memo } from '#core/base/memo.ts';
import type { ResolvedModel } from '#core/model/resolve.ts';
import type { Emission } from '../emission.ts';
import { cascades } from './cascades.ts';
import { beyondTheCone } from './cone.ts';
import { behindTheOrbit, leftOut } from './cooling.ts';
import { outlived } from './laws.ts';
import { absurdField, extrapolated, pastBurnOff, unconfined } from './limits.ts';
import { eclipsed, opaqueToPairs, opaqueToScattering } from './opacity.ts';

const CHECKS = [
  outlived,
  beyondTheCone,
  pastBurnOff,
  absurdField,
  leftOut,
  opaqueToPairs,
  opaqueToScattering,
  eclipsed,
  unconfined,
  extrapolated,
];

export const warningsOf = (emission: Emission, resolved: ResolvedModel, memo: Memo): string[] =>
  [
    ...flatMapped(CHECKS, (check) => check(emission)),
    ...cascades(emission, resolved, memo),
    ...(resolved.orbit ? behindTheOrbit(emission, resolved.orbit.P_orb) : []),
  ].map((text) => `${emission.setting.address}: ${text}`);

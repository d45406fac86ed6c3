/** The papers behind the physics, the sampler and the data that a run used. */
import { VERSION } from '#core/base/version.ts';
import type { JobResult } from '#core/inference/analysis.ts';
import { resolveModel, type ResolvedModel } from '#core/model/resolve.ts';
import type { Model } from '#core/model/types.ts';
import type { DataSet } from '#core/tables/data-set.ts';
import { referencesIn } from './data-references.ts';

const [APJ, AA, PRD] = ['The Astrophysical Journal', 'Astronomy \\& Astrophysics', 'Physical Review D'];

/** Authors, journal, volume and first page, by a key that ends in the year. */
const ARTICLES = {
  Crusius1986: ['Crusius, A. and Schlickeiser, R.', AA, 164, 'L16'],
  Jones1968: ['Jones, F. C.', 'Physical Review', 167, 1159],
  Blumenthal1970: ['Blumenthal, G. R. and Gould, R. J.', 'Reviews of Modern Physics', 42, 237],
  Aharonian1981: ['Aharonian, F. A. and Atoyan, A. M.', 'Astrophysics and Space Science', 79, 321],
  Georganopoulos2001: ['Georganopoulos, M. and Kirk, J. G. and Mastichiadis, A.', APJ, 561, 111],
  Baring1999: ['Baring, M. G. and others', APJ, 513, 311],
  Kelner2006: ['Kelner, S. R. and Aharonian, F. A. and Bugayov, V. V.', PRD, 74, '034018'],
  Kafexhiu2014: ['Kafexhiu, E. and Aharonian, F. and Taylor, A. M. and Vila, G. S.', PRD, 90, 123014],
  Gaensler2006: ['Gaensler, B. M. and Slane, P. O.', 'Annual Review of Astronomy and Astrophysics', 44, 17],
  Truelove1999: ['Truelove, J. K. and McKee, C. F.', `${APJ} Supplement Series`, 120, 299],
  Aharonian1996: ['Aharonian, F. A. and Atoyan, A. M.', AA, 309, 917],
  Blandford1979: ['Blandford, R. D. and K{\\"o}nigl, A.', APJ, 232, 34],
  Wilms2000: ['Wilms, J. and Allen, A. and McCray, R.', APJ, 542, 914],
  Morrison1983: ['Morrison, R. and McCammon, D.', APJ, 270, 119],
  Fitzpatrick1999: ['Fitzpatrick, E. L.', 'Publications of the Astronomical Society of the Pacific', 111, 63],
  Cardelli1989: ['Cardelli, J. A. and Clayton, G. C. and Mathis, J. S.', APJ, 345, 245],
  Popescu2017: ['Popescu, C. C. and others', 'Monthly Notices of the Royal Astronomical Society', 470, 2539],
  Hastings1970: ['Hastings, W. K.', 'Biometrika', 57, 97],
  Vehtari2021: ['Vehtari, A. and others', 'Bayesian Analysis', 16, 667],
  Skilling2006: ['Skilling, J.', 'Bayesian Analysis', 1, 833],
} as const;

/** A paper, what it is used for, and whether it is. */
type Use = readonly [key: keyof typeof ARTICLES, purpose: string, used: unknown];

function zoneUses({ part: zone, emitters: all }: ResolvedModel['zones'][number]): Use[] {
  const emitters = all.filter(({ part }) => !part.muted);
  const fields = zone.fields.filter(({ muted }) => !muted);
  const isOn = (name: string): boolean => (zone.components[name] ?? 'off') !== 'off';
  const scattering = fields.filter(({ name }) => isOn(`EC_${name}`));
  const compton = isOn('SSC') || scattering.length > 0;
  const protons = emitters.filter(({ part }) => part.type === 'protons');
  return [
    ['Crusius1986', 'Synchrotron emission', isOn('Sync') || isOn('SSC')],
    ['Jones1968', 'Inverse Compton scattering', compton],
    ['Blumenthal1970', 'Inverse Compton scattering', compton],
    [
      'Aharonian1981',
      'Scattering of light from one direction',
      scattering.some(({ type }) => ['star', 'disk'].includes(type)),
    ],
    [
      'Georganopoulos2001',
      'External Compton light of a moving zone',
      zone.kind === 'beamed' && scattering.length > 0,
    ],
    ['Baring1999', 'Bremsstrahlung', isOn('Bremss_ep') || isOn('Bremss_ee')],
    ['Kelner2006', 'The products of pp collisions', protons.length > 0],
    [
      'Kafexhiu2014',
      'Gamma rays from pion decay',
      protons.some(({ part }) => part.pp_model?.startsWith('kafexhiu')),
    ],
    ['Gaensler2006', "The pulsar's spin-down", zone.evolution === 'pulsar'],
    ['Truelove1999', "The remnant's expansion", zone.evolution === 'remnant'],
    [
      'Aharonian1996',
      'Diffusion from an accelerator to a cloud',
      protons.some(({ values }) => values.r_source > 0),
    ],
    ['Blandford1979', 'The conical jet', zone.geometry === 'cone'],
    ['Popescu2017', "The Galaxy's light", fields.some(({ type }) => type === 'galaxy')],
  ];
}

function usesOf({ zones, foreground }: ResolvedModel, result: JobResult | null | undefined): Use[] {
  const { N_H = 0, E_BV = 0 } = foreground?.values ?? {};
  const isChain = result?.kind === 'posterior' && !result.evidence;
  return [
    ...zones.filter(({ part }) => !part.muted).flatMap(zoneUses),
    [foreground?.part.photoelectric === 'wabs' ? 'Morrison1983' : 'Wilms2000', 'Absorption by gas', N_H > 0],
    [foreground?.part.dust === 'ccm89' ? 'Cardelli1989' : 'Fitzpatrick1999', 'Extinction by dust', E_BV > 0],
    ['Hastings1970', 'The Markov chain', isChain],
    ['Vehtari2021', "The test of the chain's convergence", isChain],
    ['Skilling2006', 'Nested sampling', result?.kind === 'posterior' && result.evidence],
  ];
}

const entry = (purpose: string, type: string, key: string, fields: Record<string, string | number>): string =>
  `% ${purpose}\n@${type}{${key},\n${Object.entries(fields)
    .map(([name, value]) => `  ${name} = {${value}}`)
    .join(',\n')}\n}\n`;

export function bibtexOf(model: Model, data: readonly DataSet[] = [], result?: JobResult | null): string {
  const resolved = resolveModel(model);
  const used = new Map(
    usesOf(resolved, result).flatMap(([key, purpose, isUsed]) => (isUsed ? [[key, purpose] as const] : [])),
  );
  const taken = new Set<string>(['GalSED', 'Draine2011', ...used.keys()]);
  const ofData = referencesIn(data.flatMap(({ citation }) => citation ?? [])).map(
    ({ type, key, fields }, i) => {
      const own = key === undefined || taken.has(key) ? `${key ?? ''}data${i + 1}` : key;
      taken.add(own);
      return entry('Data', type, own, fields);
    },
  );
  return [
    entry('The program', 'misc', 'GalSED', { key: 'GalSED', title: '{GalSED}', note: `Version ${VERSION}` }),
    ...[...used].map(([key, purpose]) => {
      const [author, journal, volume, pages] = ARTICLES[key];
      return entry(purpose, 'article', key, { author, year: key.slice(-4), journal, volume, pages });
    }),
    ...((resolved.foreground?.values.EM ?? 0) > 0
      ? [
          entry('Absorption by ionised gas', 'book', 'Draine2011', {
            author: 'Draine, B. T.',
            year: 2011,
            title: 'Physics of the Interstellar and Intergalactic Medium',
            publisher: 'Princeton University Press',
          }),
        ]
      : []),
    ...ofData,
  ].join('\n');
}

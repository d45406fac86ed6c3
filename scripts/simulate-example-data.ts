// Writes the tutorials' simulated points.
// Run: node scripts/with-electron.mjs --as-node scripts/simulate-example-data.ts [remnant] [nebula] [binary]
import { simulateBinary } from './simulate/binary.ts';
import { Simulation } from './simulate/simulation.ts';

function simulateRemnant(): void {
  new Simulation('remnant', {
    'shell.B': '15 uG',
    'shell.electrons.W': '2e48 erg',
    'shell.electrons.p': 2.2,
    'shell.electrons.gamma_cut': '25 TeV',
  }).writeSpectrum('', [
    { name: 'Radio', fromEv: 1.4e-6, toEv: 4e-5, count: 4, fraction: 0.1, floor: 0 },
    { name: 'X-ray', fromEv: 500, toEv: 2e4, count: 10, fraction: 0.06, floor: 1e-13 },
    { name: 'GeV', fromEv: 3e8, toEv: 2e11, count: 7, fraction: 0.12, floor: 5e-13 },
    { name: 'TeV', fromEv: 3e11, toEv: 1.5e14, count: 14, fraction: 0.08, floor: 1.5e-13 },
  ]);
}

function simulateNebula(): void {
  new Simulation('nebula', {
    'nebula.M_ej': '10 Msun',
    'nebula.eta_B': 0.02,
    'nebula.electrons.gamma_break': '100 GeV',
    'nebula.electrons.p': 1.4,
    'nebula.electrons.p_1': 2.5,
  }).writeSpectrum('', [
    { name: 'Radio', fromEv: 1.4e-6, toEv: 4e-4, count: 6, fraction: 0.1, floor: 0 },
    { name: 'X-ray', fromEv: 500, toEv: 5e4, count: 8, fraction: 0.06, floor: 1e-13 },
    { name: 'GeV', fromEv: 1e9, toEv: 2e11, count: 5, fraction: 0.15, floor: 3e-13 },
    { name: 'TeV', fromEv: 3e11, toEv: 6e13, count: 11, fraction: 0.08, floor: 3e-14 },
  ]);
}

const SOURCES = { remnant: simulateRemnant, nebula: simulateNebula, binary: simulateBinary };
const chosen = process.argv.slice(2);
for (const [name, simulate] of Object.entries(SOURCES))
  if (chosen.length === 0 || chosen.includes(name)) simulate();

import { thomsonLoss } from '../radiation/losses.ts';
import { magneticDensity, type Process, throughout } from './process.ts';

export const synchrotron: Process = {
  id: 'synchrotron',
  kind: 'moving',
  emit: (scene) => throughout(scene, scene.ownLight ? [scene.ownLight.escaping] : []),
  loss: {
    particles: ['electrons'],
    scaled: { unit: thomsonLoss(1), amount: (values) => magneticDensity({ values }) },
    rates: ({ setting }) => [{ name: 'Synchrotron', rate: thomsonLoss(magneticDensity(setting)) }],
  },
};

import { expect, it } from 'vitest';
import { isSeen, toggledSight } from './aperture.ts';

const choices = ['east', 'east.Sync', 'east.SSC', 'west', 'west.Sync', 'pulsar'];

it('names a zone in place of all its components, and nothing when all is seen', () => {
  expect(toggledSight(undefined, choices, 'west')).toEqual(['east', 'pulsar']);
  expect(toggledSight(['east', 'pulsar'], choices, 'east.SSC')).toEqual(['east.Sync', 'pulsar']);
  expect(toggledSight(['east.Sync'], choices, 'east')).toEqual(['east']);
  expect(toggledSight(['east', 'pulsar'], choices, 'west.Sync')).toBeUndefined();
  expect(choices.filter((name) => isSeen(['east'], name))).toEqual(['east', 'east.Sync', 'east.SSC']);
});

it('keeps a name of another model until it is taken off', () => {
  expect(toggledSight(['lobe'], choices, 'pulsar')).toEqual(['pulsar', 'lobe']);
  expect(toggledSight(['lobe'], choices, 'lobe')).toBeUndefined();
});

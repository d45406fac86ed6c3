import { expect, test } from 'vitest';
import { DISTANCE, GAUSS_RULES, MOST_NODES, RULE_WEIGHT } from './gauss-rules.ts';

test.each(Array.from({ length: MOST_NODES }, (_, i) => i + 1))(
  'the rule with %i nodes is exact for every power below twice that',
  (order) => {
    for (let power = 0; power < 2 * order; power++) {
      let total = 0;
      for (let node = 0; node < order; node++) {
        const pair = MOST_NODES * order + (node & ~1);
        const x = 0.5 + (node % 2 ? 1 : -1) * GAUSS_RULES[pair + DISTANCE];
        total += GAUSS_RULES[pair + RULE_WEIGHT] * x ** power;
      }
      expect(total * (power + 1)).toBeCloseTo(1, 12);
    }
  },
);

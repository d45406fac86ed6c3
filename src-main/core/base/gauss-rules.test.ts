import { expect, test } from 'vitest';
import { gaussRule, MOST_NODES } from './gauss-rules.ts';

test.each(Array.from({ length: MOST_NODES }, (_, i) => i + 1))(
  'the rule with %i nodes is exact for every power below twice that',
  (order) => {
    for (let power = 0; power < 2 * order; power++) {
      const total = gaussRule(order).reduce((sum, [x, weight]) => sum + weight * x ** power, 0);
      expect(total * (power + 1)).toBeCloseTo(1, 12);
    }
  },
);

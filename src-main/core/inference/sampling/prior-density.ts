/** The priors of all parameters as one normalised density on the sampler's axes, from which points can be drawn. */
import { priorResidual, type SampledParameter } from '../priors.ts';
import type { Random } from '../random.ts';

/** A normal prior is tabulated in this many cells, out to where its density has fallen by e to this power. */
const [CELLS, REACH] = [1024, 30];

interface Marginal {
  /** ln of the integral of `shapeAt`. */
  readonly logMass: number;
  /** The coordinate below which this share of the prior lies. */
  readonly quantile: (share: number) => number;
}

/** ln of one prior's density, up to a constant. */
function shapeAt(parameter: SampledParameter, coordinate: number): number {
  const { prior, log } = parameter;
  if (prior.type === 'log-uniform') return 0;
  const stretch = log ? coordinate : 0; // dx = x d ln x
  return prior.type === 'uniform' ? stretch : stretch - priorResidual(parameter, coordinate) ** 2 / 2;
}

function normalMarginal(parameter: SampledParameter, mean: number, sigma: number): Marginal {
  const { axis, min, max, log } = parameter;
  const nearest = (Math.max(min, Math.min(max, mean)) - mean) / sigma;
  const reach = sigma * Math.sqrt(nearest ** 2 + 2 * REACH);
  const [from, to] = [Math.max(min, mean - reach), Math.min(max, mean + reach)];
  const width = (to - from) / CELLS;
  const below = new Float64Array(CELLS + 1);
  for (let i = 0; i < CELLS; i++)
    below[i + 1] = below[i] + Math.exp((nearest ** 2 - ((from + (i + 0.5) * width - mean) / sigma) ** 2) / 2);
  return {
    logMass: Math.log((below[CELLS] * width) / (log ? 1 : axis.slope(axis.low))) - nearest ** 2 / 2,
    quantile: (share) => {
      const wanted = share * below[CELLS];
      let cell = 0;
      for (let stride = CELLS / 2; stride >= 1; stride /= 2)
        if (below[cell + stride] < wanted) cell += stride;
      return axis.toCoordinate(
        from + width * (cell + (wanted - below[cell]) / (below[cell + 1] - below[cell])),
      );
    },
  };
}

function marginalOf(parameter: SampledParameter): Marginal {
  const { prior, log, axis, min, max } = parameter;
  if (prior.type === 'normal') return normalMarginal(parameter, prior.mean, prior.sigma);
  if (prior.type === 'uniform' && log)
    return {
      logMass: Math.log(max - min),
      quantile: (share) => axis.toCoordinate(min + share * (max - min)),
    };
  return {
    logMass: Math.log(axis.high - axis.low),
    quantile: (share) => axis.low + share * (axis.high - axis.low),
  };
}

export class PriorDensity {
  readonly #parameters: readonly SampledParameter[];
  readonly #marginals: readonly Marginal[];
  readonly #low: Float64Array;
  readonly #high: Float64Array;
  /** The parameters whose density is not constant on their axis. */
  readonly #shaped: readonly number[];
  readonly #logMass: number;

  constructor(parameters: readonly SampledParameter[]) {
    this.#parameters = parameters;
    this.#marginals = parameters.map(marginalOf);
    this.#low = Float64Array.from(parameters, ({ axis }) => axis.low);
    this.#high = Float64Array.from(parameters, ({ axis }) => axis.high);
    this.#shaped = parameters.flatMap(({ prior: { type }, log }, i) =>
      type === 'normal' || (type === 'uniform' && log) ? i : [],
    );
    this.#logMass = this.#marginals.reduce((sum, { logMass }) => sum + logMass, 0);
  }

  logDensity(point: Float64Array): number {
    for (let i = 0; i < point.length; i++)
      if (!(point[i] >= this.#low[i] && point[i] <= this.#high[i])) return -Infinity;
    let sum = -this.#logMass;
    for (let k = 0; k < this.#shaped.length; k++)
      sum += shapeAt(this.#parameters[this.#shaped[k]], point[this.#shaped[k]]);
    return sum;
  }

  /** A coordinate from one parameter's prior. */
  draw(random: Random, index: number): number {
    return this.#marginals[index].quantile(random.uniform());
  }
}

/** A link as a paper prints it: symbols for addresses and constants, raised powers, and no stars. */
import {
  E_ESU,
  ELECTRON_REST_ERG,
  G_CGS,
  M_P_G,
  PROTON_REST_ERG,
  SIGMA_SB_CGS,
  SIGMA_T_CM2,
} from '#core/base/constants.ts';
import { listOutputs, listParameters } from '#core/model/parameters.ts';
import type { Model } from '#core/model/types.ts';
import { joined, type Mark, markdownText, numberMark, symbolMark, words } from './paper-marks.ts';

const sign = (latex: string, text: string): Mark => ({
  latex: `$${latex}$`,
  markdown: markdownText(text),
  text,
});

const CONSTANTS: readonly (readonly [number, Mark])[] = [
  [G_CGS, symbolMark('G', false)],
  [SIGMA_SB_CGS, symbolMark('sigma_SB', false)],
  [SIGMA_T_CM2, symbolMark('sigma_T', false)],
  [E_ESU, symbolMark('q_e', false)],
  [M_P_G, symbolMark('m_p', false)],
  [ELECTRON_REST_ERG, sign('m_{\\mathrm{e}}c^2', 'm_e c²')],
  [E_ESU / ELECTRON_REST_ERG, sign('(q_{\\mathrm{e}}/m_{\\mathrm{e}}c^2)', '(q_e/m_e c²)')],
  [E_ESU / PROTON_REST_ERG, sign('(q_{\\mathrm{e}}/m_{\\mathrm{p}}c^2)', '(q_e/m_p c²)')],
];
const NAMED = new Map([
  ['pi', sign('\\pi', 'π')],
  ['c_light', symbolMark('c', false)],
]);
const [TIMES, BESIDE] = [sign('{}\\times{}', ' × '), sign('\\,', ' ')];
const SIGNS = new Map([
  ['+', sign('{}+{}', ' + ')],
  ['-', sign('{}-{}', ' − ')],
  [',', words(', ')],
]);

const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|[A-Za-z_][\w.]*|\*\*|\S/gu;
const isNumber = (token = ''): boolean => /^\.?\d/.test(token);

/** The choices that write links give their constants to four figures. */
const constantOf = (token: string): Mark | undefined =>
  CONSTANTS.find(([value]) => Math.abs(Number(token) / value - 1) < 2e-4)?.[1];

/** The index after the operand that starts at `from`: a signed number, a name, a call or a pair of brackets. */
function endOfOperand(tokens: readonly string[], from: number): number {
  let [end, depth] = [from + Number(['+', '-'].includes(tokens[from])), 0];
  if (/^[A-Za-z]/.test(tokens[end] ?? '') && tokens[end + 1] === '(') end++;
  do depth += Number(tokens[end] === '(') - Number(tokens[end] === ')');
  while (++end < tokens.length && depth > 0);
  return end;
}

function formula(tokens: readonly string[], nameOf: (name: string) => Mark): Mark {
  const marks: Mark[] = [];
  /** For each open bracket, whether its term has a divisor, after which a factor needs its sign. */
  const divided = [false];
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i];
    if (token === '(') divided.unshift(false);
    else if (token === ')') divided.shift();
    else if (token === '/' || SIGNS.has(token)) divided[0] = token === '/';

    if (token === '^' || token === '**') {
      const end = endOfOperand(tokens, i + 1);
      const power = tokens.slice(i + 1, end);
      const bare = formula(power[0] === '(' ? power.slice(1, -1) : power, nameOf);
      marks.push({
        latex: `\\textsuperscript{${bare.latex}}`,
        markdown: `<sup>${bare.markdown}</sup>`,
        text: `^${formula(power, nameOf).text}`,
      });
      i = end - 1;
    } else if (token === '*')
      marks.push(divided[0] || (isNumber(tokens[i + 1]) && !constantOf(tokens[i + 1])) ? TIMES : BESIDE);
    else if (token === '-' && [undefined, '(', ',', '*', '/'].includes(tokens[i - 1]))
      marks.push(sign('-', '−'));
    else if (isNumber(token)) {
      const mark = constantOf(token) ?? numberMark(Number(token), 7);
      const isDivisor = tokens[i - 1] === '/' && mark.text.includes('×');
      marks.push(isDivisor ? joined(words('('), mark, words(')')) : mark);
      if (/^\p{L}/u.test(tokens[i + 1] ?? '')) marks.push(BESIDE);
    } else if (/^[A-Za-z]/.test(token) && tokens[i + 1] !== '(' && !isNumber(tokens[i - 1]))
      marks.push(NAMED.get(token) ?? nameOf(token));
    else marks.push(SIGNS.get(token) ?? words(token === 'sqrt' ? '√' : token));
  }
  return joined(...marks);
}

/** The sentence of a table's note. It says what each output is, since those have no row of their own. */
export function linkNote(model: Model, link: string): Mark {
  const outputs = listOutputs(model);
  const rows = [...listParameters(model), ...outputs];
  const explained = new Map<string, Mark>();
  const nameOf = (address: string): Mark => {
    const row = rows.find((each) => each.address === address);
    if (!row) return words(address);
    const isShared = rows.some((other) => other !== row && other.name === row.name);
    const whose = isShared && row.owner ? `[${row.owner.slice(row.owner.lastIndexOf('.') + 1)}]` : '';
    const symbol = joined(symbolMark(row.name, false), words(whose));
    if (outputs.some((output) => output.address === address)) {
      const what = row.spec.label.replace(/^\p{Lu}(?=\p{Ll})/u, (first) => first.toLowerCase());
      const when = row.ownerKind === 'orbit' ? ' at this phase' : '';
      explained.set(address, joined(symbol, words(` is the ${what}${when}`)));
    }
    return symbol;
  };
  const tokens = link.replaceAll('×', '*').replaceAll('−', '-').match(TOKEN) ?? [];
  const printed = formula(tokens, nameOf);
  const meanings = [...explained.values()].flatMap((mark, i) => [
    words(i === 0 ? ', where ' : ' and '),
    mark,
  ]);
  const units = words(printed.text.includes('× 10') ? ' in CGS units' : '');
  return joined(words('Set to '), printed, units, ...meanings, words('.'));
}

/**
 * Python's pickles (protocols 2 to 5) as inert data. Where Python would import a name or call it, this only
 * makes a record of that, so nothing in a file can run. The result may hold cycles.
 */
import { InputError } from '#core/base/errors.ts';
import { FILE_LIMITS } from '#core/base/file-limits.ts';

/** A dict is a Map; a list, tuple or set is an array; None is null. */
export type Pickled =
  null | boolean | number | string | Uint8Array | Pickled[] | Map<Pickled, Pickled> | PythonObject;

/** A global, or what calling one would have given. */
export class PythonObject {
  /** The last part of the global's name. A call has the name of what was called. */
  readonly name: string;
  readonly args: readonly Pickled[];
  state: Pickled = null;

  constructor(name: string, args: readonly Pickled[] = []) {
    [this.name, this.args] = [name, args];
  }
}

export const isPickle = (bytes: Uint8Array): boolean => bytes[0] === 0x80 && bytes[1] >= 2 && bytes[1] < 16;

function damaged(cause: string): never {
  throw new InputError(`the pickle is damaged: ${cause}`);
}

const utf8 = new TextDecoder();

class Machine {
  readonly memo = new Map<number, Pickled>();
  readonly bytes: Uint8Array;
  readonly marks: Pickled[][] = [];
  stack: Pickled[] = [];
  at = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  take(count: number): Uint8Array {
    if (!(count >= 0 && this.at + count <= this.bytes.length))
      throw new InputError('the pickle ends too early: the file may be cut off');
    return this.bytes.subarray(this.at, (this.at += count));
  }

  unsigned = (size: number): number => this.take(size).reduceRight((value, byte) => value * 256 + byte, 0);
  counted = (size: number): Uint8Array => this.take(this.unsigned(size));
  line = (): string => utf8.decode(this.take(this.bytes.indexOf(10, this.at) + 1 - this.at)).trimEnd();
  top = (): Pickled =>
    this.stack.length > 0 ? this.stack[this.stack.length - 1] : damaged('it takes a value that is not there');

  pop(count = 1): Pickled[] {
    return this.stack.length >= count
      ? this.stack.splice(-count)
      : damaged('it takes a value that is not there');
  }

  toMark(): Pickled[] {
    const items = this.stack;
    this.stack = this.marks.pop() ?? damaged('it ends a group that it never began');
    return items;
  }

  /** Items for an object that is neither a list nor a dict, such as an OrderedDict, are not needed. */
  append(items: readonly Pickled[]): void {
    const target = this.top();
    if (Array.isArray(target)) for (const item of items) target.push(item);
  }

  setItems(items: readonly Pickled[]): void {
    const target = this.top();
    if (target instanceof Map) for (let i = 1; i < items.length; i += 2) target.set(items[i - 1], items[i]);
  }

  recall(key: number): Pickled {
    const value = this.memo.get(key);
    return value === undefined ? damaged('it refers to a value that it never stored') : value;
  }
}

/** Little-endian two's complement, of any length. */
function signed(bytes: Uint8Array): number {
  const negative = (bytes.at(-1) ?? 0) >= 0x80;
  const size = bytes.reduceRight((value, byte) => value * 256 + (negative ? 255 - byte : byte), 0);
  return negative ? -size - 1 : size;
}

const globalOf = (name: Pickled): PythonObject =>
  new PythonObject(typeof name === 'string' ? name.slice(0, 200) : damaged('a name is not text'));
const callOf = ([callee, args]: readonly Pickled[]): PythonObject =>
  new PythonObject(callee instanceof PythonObject ? callee.name : '', Array.isArray(args) ? args : []);
const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** The opcodes that put one value on the stack. */
const VALUES = new Map<number, (m: Machine) => Pickled>([
  [0x4e, () => null], // NONE
  [0x88, () => true], // NEWTRUE
  [0x89, () => false], // NEWFALSE
  [0x4a, (m) => signed(m.take(4))], // BININT
  [0x4b, (m) => m.unsigned(1)], // BININT1
  [0x4d, (m) => m.unsigned(2)], // BININT2
  [0x8a, (m) => signed(m.counted(1))], // LONG1
  [0x8b, (m) => signed(m.counted(4))], // LONG4
  [0x47, (m) => viewOf(m.take(8)).getFloat64(0)], // BINFLOAT
  [0x8c, (m) => utf8.decode(m.counted(1))], // SHORT_BINUNICODE
  [0x58, (m) => utf8.decode(m.counted(4))], // BINUNICODE
  [0x8d, (m) => utf8.decode(m.counted(8))], // BINUNICODE8
  [0x55, (m) => utf8.decode(m.counted(1))], // SHORT_BINSTRING
  [0x54, (m) => utf8.decode(m.counted(4))], // BINSTRING
  [0x43, (m) => m.counted(1)], // SHORT_BINBYTES
  [0x42, (m) => m.counted(4)], // BINBYTES
  [0x8e, (m) => m.counted(8)], // BINBYTES8
  [0x96, (m) => m.counted(8)], // BYTEARRAY8
  [0x29, () => []], // EMPTY_TUPLE
  [0x5d, () => []], // EMPTY_LIST
  [0x8f, () => []], // EMPTY_SET
  [0x7d, () => new Map()], // EMPTY_DICT
  [0x74, (m) => m.toMark()], // TUPLE
  [0x91, (m) => m.toMark()], // FROZENSET
  [0x85, (m) => m.pop(1)], // TUPLE1
  [0x86, (m) => m.pop(2)], // TUPLE2
  [0x87, (m) => m.pop(3)], // TUPLE3
  [0x32, (m) => m.top()], // DUP
  [0x68, (m) => m.recall(m.unsigned(1))], // BINGET
  [0x6a, (m) => m.recall(m.unsigned(4))], // LONG_BINGET
  [0x63, (m) => globalOf([m.line(), m.line()][1])], // GLOBAL
  [0x93, (m) => globalOf(m.pop(2)[1])], // STACK_GLOBAL
  [0x52, (m) => callOf(m.pop(2))], // REDUCE
  [0x81, (m) => callOf(m.pop(2))], // NEWOBJ
  [0x92, (m) => callOf(m.pop(3))], // NEWOBJ_EX
]);

function build(m: Machine): void {
  const [state] = m.pop();
  const target = m.top();
  if (target instanceof PythonObject) target.state = state;
}

const ACTIONS = new Map<number, (m: Machine) => unknown>([
  [0x80, (m) => m.unsigned(1) <= 5 || damaged('its protocol is newer than 5')], // PROTO
  [0x95, (m) => m.take(8)], // FRAME
  [0x98, () => undefined], // READONLY_BUFFER
  [0x28, (m) => m.marks.push(m.stack) && (m.stack = [])], // MARK
  [0x30, (m) => (m.stack.length > 0 ? m.pop() : m.toMark())], // POP
  [0x31, (m) => m.toMark()], // POP_MARK
  [0x94, (m) => m.memo.set(m.memo.size, m.top())], // MEMOIZE
  [0x71, (m) => m.memo.set(m.unsigned(1), m.top())], // BINPUT
  [0x72, (m) => m.memo.set(m.unsigned(4), m.top())], // LONG_BINPUT
  [0x61, (m) => m.append(m.pop())], // APPEND
  [0x65, (m) => m.append(m.toMark())], // APPENDS
  [0x90, (m) => m.append(m.toMark())], // ADDITEMS
  [0x73, (m) => m.setItems(m.pop(2))], // SETITEM
  [0x75, (m) => m.setItems(m.toMark())], // SETITEMS
  [0x62, build], // BUILD
]);
const STOP = 0x2e;

export function unpickle(bytes: Uint8Array): Pickled {
  const machine = new Machine(bytes);
  for (let step = 0; step < FILE_LIMITS.pickleSteps; step++) {
    const [code] = machine.take(1);
    if (code === STOP) return machine.top();
    const value = VALUES.get(code)?.(machine);
    if (value !== undefined) machine.stack.push(value);
    else
      (ACTIONS.get(code) ?? damaged(`byte ${machine.at - 1} is not an instruction that JetSeT writes`))(
        machine,
      );
  }
  throw new InputError(`the pickle has more instructions than the limit of ${FILE_LIMITS.pickleSteps}`);
}

/** An entry of a dict or an attribute of an object, along a path. */
export function valueAt(value: Pickled | undefined, ...path: readonly string[]): Pickled | undefined {
  return path.reduce((inner, key) => {
    const entries = inner instanceof PythonObject ? inner.state : inner;
    return entries instanceof Map ? entries.get(key) : undefined;
  }, value);
}

export const listOf = (value: Pickled | undefined): readonly Pickled[] => (Array.isArray(value) ? value : []);

/** Numpy keeps text as UTF-32. */
export function textOf(value: Pickled | undefined): string | undefined {
  if (typeof value === 'string') return value;
  const bytes = value instanceof PythonObject && value.name === 'scalar' ? value.args[1] : undefined;
  return bytes instanceof Uint8Array && dtypeOf((value as PythonObject).args[0]).startsWith('U')
    ? utf8.decode(bytes.subarray(0, 4000).filter(Boolean))
    : undefined;
}

const dtypeOf = (dtype: Pickled | undefined): string =>
  dtype instanceof PythonObject && typeof dtype.args[0] === 'string' ? dtype.args[0] : '';

const ELEMENTS = new Map<string, (view: DataView, at: number, little: boolean) => number>([
  ['f8', (view, at, little) => view.getFloat64(at, little)],
  ['f4', (view, at, little) => view.getFloat32(at, little)],
  ['i8', (view, at, little) => Number(view.getBigInt64(at, little))],
  ['i4', (view, at, little) => view.getInt32(at, little)],
  ['b1', (view, at) => view.getUint8(at)],
]);

/** The numbers in a numpy scalar, an array or an astropy Quantity: at most `limit` of them. */
export function numbersOf(value: Pickled | undefined, limit: number): number[] {
  if (!(value instanceof PythonObject)) return [];
  const state = listOf(value.name === '_create_array' ? value.args[2] : value.state);
  const array = state.length === 2 ? listOf(state[0]) : state; // a Quantity's state holds its array's
  const parts = state.length > 0 ? array : value.args;
  const [bytes, dtype] = [
    parts.slice(0, 5).find((part) => part instanceof Uint8Array),
    parts.slice(0, 5).find(dtypeOf),
  ];
  const [read, size] = [ELEMENTS.get(dtypeOf(dtype)), Number(dtypeOf(dtype).slice(1))];
  if (!read || !bytes) return [];
  const [view, little] = [viewOf(bytes), listOf((dtype as PythonObject).state)[1] !== '>'];
  return Array.from({ length: Math.min(limit, Math.floor(bytes.length / size)) }, (_, i) =>
    read(view, i * size, little),
  );
}

export function numberOf(value: Pickled | undefined): number | undefined {
  const number =
    typeof value === 'number' || typeof value === 'boolean' ? Number(value) : numbersOf(value, 1).at(0);
  return Number.isNaN(number) ? undefined : number;
}

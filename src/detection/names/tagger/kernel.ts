import { KERNEL_BASE64 } from './kernel-binary';

/** A value is a 16-bit whole number of steps of this fraction of 1. Sums stop at its limits, ±32. */
export const STEPS = 2 ** 10;
export const VALUE_BYTES = 2;
/** The `least` of a ReLU, and that of no limit. */
export const RECTIFIED = 0;
export const LINEAR = -(2 ** 15);

const WEIGHT_STEPS = 2 ** 13;

/** The functions of tools/train/kernel.as. Places are byte addresses, and widths count values. */
interface Operations {
  /** `output = max(least, addend + input × matrix)`. Inputs come in 16s, fewer than 1,024; outputs in 8s. */
  readonly layer: (
    output: number,
    outputs: number,
    addend: number,
    input: number,
    inputs: number,
    matrix: number,
    least: number,
  ) => void;
  /** `output = max(least, addend + rows)`, a multiple of 16 wide. Row `i` starts at `addresses[i] + i * step`. */
  readonly sumRows: (
    output: number,
    width: number,
    addend: number,
    addresses: number,
    count: number,
    step: number,
    least: number,
  ) => void;
  /** Sums the rows at `indexes` of a table of signed bytes, and multiplies each column by its scale, a float. */
  readonly sumBytes: (
    output: number,
    width: number,
    table: number,
    indexes: number,
    count: number,
    scales: number,
  ) => void;
}

// TypeScript declares WebAssembly only among the browser's types.
declare const WebAssembly: {
  Memory: new (limits: { initial: number }) => { buffer: ArrayBuffer };
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Operations };
};

const PAGE_BYTES = 65_536;
const RESERVED_BYTES = 8192;
const CACHE_LINE_BYTES = 64;

function inSteps(numbers: Float32Array, steps: number): Int16Array {
  const whole = new Int16Array(numbers.length);
  for (let i = 0; i < numbers.length; i++) {
    const rounded = Math.round(numbers[i]! * steps);
    whole[i] = rounded;
    if (whole[i] !== rounded) throw new RangeError("A weight of the name tagger's model is too large for its kernel.");
  }
  return whole;
}

/** Fixed-point vector arithmetic on a memory of a fixed size. It takes half the memory of floats, and less time. */
export class Kernel {
  readonly run: Operations;
  readonly values: Int16Array;
  readonly integers: Int32Array;
  private used = RESERVED_BYTES;

  constructor(bytes: number) {
    const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
    const module = new WebAssembly.Module(Buffer.from(KERNEL_BASE64, 'base64'));
    const { layer, sumRows, sumBytes } = new WebAssembly.Instance(module, { env: { memory } }).exports;
    this.run = { layer, sumRows, sumBytes };
    this.values = new Int16Array(memory.buffer);
    this.integers = new Int32Array(memory.buffer);
  }

  /** The address of `length` values, which start as zeros. */
  allocate(length: number): number {
    const address = this.used;
    this.used += Math.ceil((length * VALUE_BYTES) / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    if (this.used > this.values.byteLength) throw new RangeError("The name tagger's kernel has too little memory.");
    return address;
  }

  /** Room for addresses or indexes. Its `byteOffset` is its own address. */
  allocateIntegers(length: number): Int32Array {
    return new Int32Array(this.values.buffer, this.allocate(2 * length), length);
  }

  /** The address of a copy of an array's bytes. */
  store(array: Float32Array | Int16Array | Int8Array): number {
    const address = this.allocate(array.byteLength / VALUE_BYTES);
    new Uint8Array(this.values.buffer).set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), address);
    return address;
  }

  storeValues(numbers: Float32Array): number {
    return this.store(inSteps(numbers, STEPS));
  }

  /** The weights of a layer, each times `factor`, and then within ±4. */
  storeMatrix(weights: Float32Array, factor = 1): number {
    return this.store(inSteps(weights, WEIGHT_STEPS * factor));
  }
}

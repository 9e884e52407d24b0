import { KERNEL_BASE64 } from './kernel-binary';

/** The functions of kernel.as. Places are byte addresses, and widths count floats. */
interface Operations {
  /** `output += input × matrix`, for at most 1,000 inputs and a multiple of 4 outputs. */
  readonly addProduct: (output: number, outputs: number, input: number, inputs: number, matrix: number) => void;
  /** Adds `count` rows, a multiple of 16 wide. Row `i` starts at `addresses[i] + offset + i * step`. */
  readonly addRows: (
    output: number,
    width: number,
    addresses: number,
    count: number,
    offset: number,
    step: number,
  ) => void;
  /** Adds signed bytes, each times its scale. */
  readonly addBytes: (output: number, width: number, bytes: number, scales: number) => void;
  readonly copy: (output: number, width: number, input: number) => void;
  /** Sets negative values to zero. */
  readonly rectify: (values: number, width: number) => void;
}

// TypeScript declares WebAssembly only among the browser's types.
declare const WebAssembly: {
  Memory: new (limits: { initial: number }) => { buffer: ArrayBuffer };
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Operations };
};

export const FLOAT_BYTES = 4;
const PAGE_BYTES = 65_536;
const RESERVED_BYTES = 8192;
const CACHE_LINE_BYTES = 64;

/** Vector arithmetic on a memory of a fixed size. */
export class Kernel {
  readonly run: Operations;
  readonly floats: Float32Array;
  private used = RESERVED_BYTES;

  constructor(bytes: number) {
    const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
    const module = new WebAssembly.Module(Buffer.from(KERNEL_BASE64, 'base64'));
    this.run = new WebAssembly.Instance(module, { env: { memory } }).exports;
    this.floats = new Float32Array(memory.buffer);
  }

  /** The address of `length` floats, which start as zeros. */
  allocate(length: number): number {
    const address = this.used;
    this.used += Math.ceil((length * FLOAT_BYTES) / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    if (this.used > this.floats.byteLength) throw new RangeError("The name tagger's kernel has too little memory.");
    return address;
  }

  /** The address of a copy of `values`. */
  store(values: Float32Array | Int8Array): number {
    const address = this.allocate(values.byteLength / FLOAT_BYTES);
    new Uint8Array(this.floats.buffer).set(
      new Uint8Array(values.buffer, values.byteOffset, values.byteLength),
      address,
    );
    return address;
  }
}

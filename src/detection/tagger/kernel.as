// The tagger's inner loops, in AssemblyScript, for WebAssembly's SIMD. kernel.ts documents each function.
// After a change, run `npx tsx tools/train/build-kernel.ts`.

// The first 8 KB of memory are the kernel's own: they list the inputs of a product that are not zero.
const LIST: usize = 0;

/** Most inputs are zero after a ReLU. Lists each other one with its row of the matrix, and returns the list's end. */
function listNonZero(input: usize, inputs: usize, matrix: usize, rowBytes: usize): usize {
  let entry = LIST;
  for (const end = input + inputs * 4; input < end; input += 4) {
    const bits = load<u32>(input);
    store<u32>(entry, bits);
    store<usize>(entry, matrix, 4);
    entry += usize(bits != 0) << 3;
    matrix += rowBytes;
  }
  return entry;
}

export function addProduct(output: usize, outputs: usize, input: usize, inputs: usize, matrix: usize): void {
  const rowBytes = outputs * 4;
  const listEnd = listNonZero(input, inputs, matrix, rowBytes);
  let column: usize = 0;
  // 32 sums at a time stay in registers.
  for (; column + 128 <= rowBytes; column += 128) {
    const at = output + column;
    let a = v128.load(at), b = v128.load(at, 16), c = v128.load(at, 32), d = v128.load(at, 48);
    let e = v128.load(at, 64), f = v128.load(at, 80), g = v128.load(at, 96), h = v128.load(at, 112);
    for (let entry = LIST; entry < listEnd; entry += 8) {
      const value = v128.load32_splat(entry);
      const row = load<usize>(entry, 4) + column;
      a = f32x4.add(a, f32x4.mul(value, v128.load(row)));
      b = f32x4.add(b, f32x4.mul(value, v128.load(row, 16)));
      c = f32x4.add(c, f32x4.mul(value, v128.load(row, 32)));
      d = f32x4.add(d, f32x4.mul(value, v128.load(row, 48)));
      e = f32x4.add(e, f32x4.mul(value, v128.load(row, 64)));
      f = f32x4.add(f, f32x4.mul(value, v128.load(row, 80)));
      g = f32x4.add(g, f32x4.mul(value, v128.load(row, 96)));
      h = f32x4.add(h, f32x4.mul(value, v128.load(row, 112)));
    }
    v128.store(at, a); v128.store(at, b, 16); v128.store(at, c, 32); v128.store(at, d, 48);
    v128.store(at, e, 64); v128.store(at, f, 80); v128.store(at, g, 96); v128.store(at, h, 112);
  }
  for (; column < rowBytes; column += 16) {
    let sum = v128.load(output + column);
    for (let entry = LIST; entry < listEnd; entry += 8) {
      sum = f32x4.add(sum, f32x4.mul(v128.load32_splat(entry), v128.load(load<usize>(entry, 4) + column)));
    }
    v128.store(output + column, sum);
  }
}

export function addRows(output: usize, width: usize, addresses: usize, count: usize, offset: usize, step: usize): void {
  const end = addresses + count * 4;
  for (let column: usize = 0; column < width * 4; column += 64) {
    const at = output + column;
    let a = v128.load(at), b = v128.load(at, 16), c = v128.load(at, 32), d = v128.load(at, 48);
    for (let next = addresses, shift = offset + column; next < end; next += 4, shift += step) {
      const row = load<usize>(next) + shift;
      a = f32x4.add(a, v128.load(row));
      b = f32x4.add(b, v128.load(row, 16));
      c = f32x4.add(c, v128.load(row, 32));
      d = f32x4.add(d, v128.load(row, 48));
    }
    v128.store(at, a); v128.store(at, b, 16); v128.store(at, c, 32); v128.store(at, d, 48);
  }
}

export function addBytes(output: usize, width: usize, bytes: usize, scales: usize): void {
  for (let i: usize = 0; i < width; i += 4) {
    const whole = i32x4.extend_low_i16x8_s(i16x8.extend_low_i8x16_s(v128.load32_zero(bytes + i)));
    const scaled = f32x4.mul(f32x4.convert_i32x4_s(whole), v128.load(scales + i * 4));
    v128.store(output + i * 4, f32x4.add(v128.load(output + i * 4), scaled));
  }
}

export function copy(output: usize, width: usize, input: usize): void {
  for (let at: usize = 0; at < width * 4; at += 16) v128.store(output + at, v128.load(input + at));
}

export function rectify(values: usize, width: usize): void {
  for (const end = values + width * 4; values < end; values += 16) {
    v128.store(values, f32x4.pmax(f32x4.splat(0), v128.load(values)));
  }
}

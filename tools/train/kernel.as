// The tagger's inner loops, in AssemblyScript, for WebAssembly's SIMD. kernel.ts documents each function.
// After a change, run `npx tsx tools/train/build-kernel.ts`.

// The first 8 KB of memory are the kernel's own: they list the inputs of a layer that are not zero, and their rows.
const VALUES: usize = 0;
const ROWS: usize = 2048;
// As in kernel.ts.
const WEIGHT_BITS = 13;

/** Most inputs are zero after a ReLU. Lists the others, and returns the end of their values. */
function listNonZero(input: usize, inputs: usize, matrix: usize, rowBytes: usize): usize {
  const zero = i16x8.splat(0);
  let entry = VALUES;
  for (let first: usize = 0; first < inputs; first += 64) {
    let present: u64 = 0;
    for (let i: usize = 0; i < 64 && first + i < inputs; i += 16) {
      const at = input + (first + i) * 2;
      const isZero = i8x16.narrow_i16x8_s(i16x8.eq(v128.load(at), zero), i16x8.eq(v128.load(at, 16), zero));
      present |= u64(i8x16.bitmask(isZero) ^ 0xffff) << u64(i);
    }
    for (; present != 0; present &= present - 1, entry += 2) {
      const i = first + usize(ctz(present));
      store<u16>(entry, load<u16>(input + i * 2));
      store<usize>(entry * 2, matrix + i * rowBytes, ROWS);
    }
  }
  // The entries are read in pairs, so an odd one gets a partner.
  store<u16>(entry, 0);
  store<usize>(entry * 2, matrix, ROWS);
  return entry;
}

/** Adds to four sums the first four weights of two rows, each row times its value of the pair. */
@inline function addLow(sums: v128, pair: v128, row: v128, other: v128): v128 {
  return i32x4.add(sums, i32x4.dot_i16x8_s(pair, i16x8.shuffle(row, other, 0, 8, 1, 9, 2, 10, 3, 11)));
}

@inline function addHigh(sums: v128, pair: v128, row: v128, other: v128): v128 {
  return i32x4.add(sums, i32x4.dot_i16x8_s(pair, i16x8.shuffle(row, other, 4, 12, 5, 13, 6, 14, 7, 15)));
}

@inline function finish(output: usize, addend: usize, low: v128, high: v128, floor: v128): void {
  const sums = i16x8.narrow_i32x4_s(i32x4.shr_s(low, WEIGHT_BITS), i32x4.shr_s(high, WEIGHT_BITS));
  v128.store(output, i16x8.max_s(floor, i16x8.add_sat_s(sums, v128.load(addend))));
}

export function layer(output: usize, outputs: usize, addend: usize, input: usize, inputs: usize, matrix: usize, least: i32): void {
  const rowBytes = outputs * 2;
  const listEnd = listNonZero(input, inputs, matrix, rowBytes);
  let column: usize = 0;
  // 32 sums at a time stay in registers. Each starts at one half, so that the last shift rounds.
  for (; column + 64 <= rowBytes; column += 64) {
    let a = i32x4.splat(1 << (WEIGHT_BITS - 1)), b = a, c = a, d = a, e = a, f = a, g = a, h = a;
    for (let entry = VALUES; entry < listEnd; entry += 4) {
      const pair = v128.load32_splat(entry);
      const row = load<usize>(entry * 2, ROWS) + column, other = load<usize>(entry * 2, ROWS + 4) + column;
      let x = v128.load(row), y = v128.load(other);
      a = addLow(a, pair, x, y); b = addHigh(b, pair, x, y);
      x = v128.load(row, 16); y = v128.load(other, 16);
      c = addLow(c, pair, x, y); d = addHigh(d, pair, x, y);
      x = v128.load(row, 32); y = v128.load(other, 32);
      e = addLow(e, pair, x, y); f = addHigh(f, pair, x, y);
      x = v128.load(row, 48); y = v128.load(other, 48);
      g = addLow(g, pair, x, y); h = addHigh(h, pair, x, y);
    }
    const to = output + column, from = addend + column, floor = i16x8.splat(i16(least));
    finish(to, from, a, b, floor); finish(to + 16, from + 16, c, d, floor);
    finish(to + 32, from + 32, e, f, floor); finish(to + 48, from + 48, g, h, floor);
  }
  for (; column < rowBytes; column += 16) {
    let a = i32x4.splat(1 << (WEIGHT_BITS - 1)), b = a;
    for (let entry = VALUES; entry < listEnd; entry += 4) {
      const pair = v128.load32_splat(entry);
      const x = v128.load(load<usize>(entry * 2, ROWS) + column), y = v128.load(load<usize>(entry * 2, ROWS + 4) + column);
      a = addLow(a, pair, x, y); b = addHigh(b, pair, x, y);
    }
    finish(output + column, addend + column, a, b, i16x8.splat(i16(least)));
  }
}

export function sumRows(output: usize, width: usize, addend: usize, addresses: usize, count: usize, step: usize, least: i32): void {
  const end = addresses + count * 4;
  const floor = i16x8.splat(i16(least));
  for (let column: usize = 0; column < width * 2; column += 32) {
    let a = v128.load(addend + column), b = v128.load(addend + column, 16);
    for (let next = addresses, shift = column; next < end; next += 4, shift += step) {
      const row = load<usize>(next) + shift;
      a = i16x8.add_sat_s(a, v128.load(row));
      b = i16x8.add_sat_s(b, v128.load(row, 16));
    }
    v128.store(output + column, i16x8.max_s(floor, a));
    v128.store(output + column, i16x8.max_s(floor, b), 16);
  }
}

@inline function scaled(sums: v128, scales: usize): v128 {
  return i32x4.trunc_sat_f32x4_s(f32x4.nearest(f32x4.mul(f32x4.convert_i32x4_s(sums), v128.load(scales))));
}

export function sumBytes(output: usize, width: usize, table: usize, indexes: usize, count: usize, scales: usize): void {
  for (let column: usize = 0; column < width; column += 8) {
    let sums = i16x8.splat(0);
    for (let i: usize = 0; i < count; i++) {
      sums = i16x8.add(sums, v128.load8x8_s(table + load<usize>(indexes + i * 4) * width + column));
    }
    const low = scaled(i32x4.extend_low_i16x8_s(sums), scales + column * 4);
    const high = scaled(i32x4.extend_high_i16x8_s(sums), scales + column * 4 + 16);
    v128.store(output + column * 2, i16x8.narrow_i32x4_s(low, high));
  }
}

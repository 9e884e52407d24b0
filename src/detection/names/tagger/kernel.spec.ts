import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Kernel, LINEAR, RECTIFIED, STEPS } from './kernel';

describe('Kernel', () => {
  it.each([LINEAR, RECTIFIED])('runs a layer on an odd number of inputs that are not zero, down to %i', (least) => {
    const kernel = new Kernel(1 << 16);
    const input = Float32Array.from({ length: 80 }, (_, i) => ({ 0: 2, 63: -1, 79: 0.5 })[i] ?? 0);
    const matrix = Float32Array.from({ length: 80 * 40 }, (_, i) => ((i % 61) - 30) / 16);
    const output = kernel.storeValues(new Float32Array(40).fill(1));

    kernel.run.layer(output, 40, output, kernel.storeValues(input), 80, kernel.storeMatrix(matrix), least);

    const sumOf = (column) => input.reduce((sum, value, row) => sum + value * matrix[row * 40 + column], 1);
    const expected = Array.from({ length: 40 }, (_, column) => Math.max(least, sumOf(column) * STEPS));
    expect([...kernel.values.subarray(output / 2, output / 2 + 40)]).toEqual(expected);
  });

  it('stops a sum at its limit instead of turning its sign', () => {
    const kernel = new Kernel(1 << 16);
    const [input, output] = [kernel.storeValues(new Float32Array(16).fill(3)), kernel.allocate(8)];
    const matrix = Float32Array.from({ length: 16 * 8 }, (_, i) => (i % 2 ? -1 : 1));

    kernel.run.layer(output, 8, output, input, 16, kernel.storeMatrix(matrix), LINEAR);

    expect([...kernel.values.subarray(output / 2, output / 2 + 2)]).toEqual([32767, -32768]);
  });

  it('refuses a weight that does not fit', () => {
    expect(() => new Kernel(1 << 16).storeMatrix(Float32Array.of(0, 4))).toThrow('too large');
  });

  it('refuses to allocate past its memory', () => {
    expect(() => new Kernel(1 << 16).allocate(1 << 16)).toThrow('too little memory');
  });

  it('ships a binary that was built from the present source', () => {
    const read = (name) => readFileSync(join(__dirname, name), 'utf8');
    expect(read('kernel-binary.ts')).toContain(
      createHash('sha256').update(read('../../../../tools/train/kernel.as')).digest('hex'),
    );
  });
});

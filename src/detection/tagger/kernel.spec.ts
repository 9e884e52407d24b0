import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Kernel } from './kernel';

describe('Kernel', () => {
  it('adds a product, with zeros among the inputs and outputs left over from a block', () => {
    const kernel = new Kernel(1 << 16);
    const input = Float32Array.of(2, 0, -1);
    const matrix = Float32Array.from({ length: 3 * 40 }, (_, i) => i);
    const output = kernel.store(new Float32Array(40).fill(1));

    kernel.run.addProduct(output, 40, kernel.store(input), 3, kernel.store(matrix));

    const expected = Array.from({ length: 40 }, (_, i) => 1 + 2 * matrix[i] - matrix[80 + i]);
    expect([...kernel.floats.subarray(output / 4, output / 4 + 40)]).toEqual(expected);
  });

  it('refuses to allocate past its memory', () => {
    expect(() => new Kernel(1 << 16).allocate(1 << 16)).toThrow('too little memory');
  });

  it('ships a binary that was built from the present source', () => {
    const read = (name) => readFileSync(join(__dirname, name), 'utf8');
    expect(read('kernel-binary.ts')).toContain(createHash('sha256').update(read('kernel.as')).digest('hex'));
  });
});

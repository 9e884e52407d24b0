export interface Embedder {
  /** Names the model. Vectors under different names are never compared. */
  readonly model: string;
  /** One vector for each text, in order. */
  embed(safeTexts: readonly string[]): Promise<Float32Array[]>;
  close(): void;
}

/** Scaled to length 1. Undefined for what has no direction, as no distance to it can be taken. */
export function unitVector(values: readonly number[]): Float32Array | undefined {
  const length = Math.sqrt(values.reduce((sum, value) => sum + value * value, 0));
  return length > 0 && Number.isFinite(length) ? Float32Array.from(values, (value) => value / length) : undefined;
}

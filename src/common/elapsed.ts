/** Milliseconds between two readings of `performance.now()`, to the microsecond. */
export const elapsedMs = (from: number, to = performance.now()): number => Math.round((to - from) * 1000) / 1000;

import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8';

// Half of V8's own limit. Any less, and a burst of requests no longer fits between two collections.
const YOUNG_BYTES = 16 * 1024 * 1024;
const MAX_BALLAST = 2000;

const youngBytes = (): number =>
  getHeapSpaceStatistics().find(({ space_name }) => space_name === 'new_space')?.space_size ?? Infinity;

/** The size of the young generation can only be set on the command line, but it can be grown and then held. */
function holdYoungGeneration(): void {
  const ballast: unknown[] = [];
  while (youngBytes() < YOUNG_BYTES && ballast.length < MAX_BALLAST) ballast.push(new Array(2000).fill(0));
  setFlagsFromString('--semi-space-growth-factor=1');
}

/**
 * On a machine with memory to spare, V8 lets a busy heap grow to four times what is alive. Requests here leave little
 * behind, so collecting sooner costs next to no time. The operator's own flags win. Call it before the server loads.
 */
export function keepHeapSmall(): void {
  const given = [...process.execArgv, process.env.NODE_OPTIONS].join(' ');
  if (!/heap.growing/.test(given)) setFlagsFromString('--heap-growing-percent=15');
  if (!/semi.space/.test(given)) holdYoungGeneration();
}

import { setFlagsFromString } from 'node:v8';

/**
 * On a machine with memory to spare, V8 lets a busy heap grow to four times what is alive. Requests here leave little
 * behind, so collecting sooner costs next to no time. The operator's own flags win.
 */
export function keepHeapSmall(): void {
  const given = [...process.execArgv, process.env.NODE_OPTIONS].join(' ');
  if (!/heap.growing/.test(given)) setFlagsFromString('--heap-growing-percent=25');
  if (!/semi.space/.test(given)) setFlagsFromString('--semi-space-growth-factor=1');
}

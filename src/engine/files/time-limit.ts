import { setImmediate as nextTurn } from 'node:timers/promises';
import { tooLarge, type CoatcheckError, type Limits } from '../../common';
import type { Pace } from '../../common/text/pieces';

export const tookTooLong = ({ file_ms }: Limits): CoatcheckError =>
  tooLarge('The time that the file takes, in milliseconds,', 'file_ms', file_ms);

export const paceUntil =
  (deadline: number, limits: Limits): Pace =>
  async () => {
    if (performance.now() > deadline) throw tookTooLong(limits);
    await nextTurn();
  };

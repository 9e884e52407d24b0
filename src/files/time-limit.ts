import { tooLarge, type CoatcheckError } from '../errors';
import type { Limits } from '../limits';

export const tookTooLong = ({ file_ms }: Limits): CoatcheckError =>
  tooLarge('The time that the file takes, in milliseconds,', 'file_ms', file_ms);

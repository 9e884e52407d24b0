import { type CoatcheckError, invalidInput } from '../../../errors';

export const damaged = (why: string): CoatcheckError => invalidInput(`The Office file is damaged: ${why}.`);

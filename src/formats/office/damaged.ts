import { invalidInput, type CoatcheckError } from '../../common/errors';

export const damaged = (why: string): CoatcheckError => invalidInput(`The Office file is damaged: ${why}.`);

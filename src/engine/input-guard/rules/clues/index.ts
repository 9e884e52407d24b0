import type { Clues } from '../../clues';
import { OVERRIDE_CLUES } from './override';
import { PROMPT_CLUES } from './prompt';
import { TOKEN_CLUES } from './tokens';

export const CLUES: readonly Clues[] = [...OVERRIDE_CLUES, ...PROMPT_CLUES, ...TOKEN_CLUES];

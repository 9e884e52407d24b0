import type { EntityDefinition } from '../define-entity';
import { email } from './email';
import { phone } from './phone';

export const CONTACT: readonly EntityDefinition[] = [email, phone];

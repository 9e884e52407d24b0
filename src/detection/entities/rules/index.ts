export { keyed } from './keyed';
export { labelled } from './labelled';
export { anyOf, digits } from './matching';
export { prefixed } from './prefixed';
export type { Rule, Search } from './rule';
export { shaped } from './shaped';

export { keyed } from './builders';
export { labelled } from './labelled';
export { anyOf, digits } from './matching';
export { prefixed } from './builders';
export type { Rule, Search } from './rule';
export { shaped } from './builders';

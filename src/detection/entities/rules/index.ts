// What a file of rules is written with.
export { list } from '../../../common/text/words';
export { keyed, prefixed, shaped } from './builders';
export { labelled } from './labelled';
export { anyOf, digits } from './matching';
export type { Rule, Search } from './rule';

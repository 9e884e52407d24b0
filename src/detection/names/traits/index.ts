export { formalityOf, type Formality } from './formality';
export { genderOf, isGivenName } from './gender';

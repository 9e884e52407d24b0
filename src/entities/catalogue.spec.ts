import { BUILTIN_ENTITIES, builtinTypes } from './catalogue';

const repeated = (values) => values.filter((value, i) => values.indexOf(value) !== i);

describe('the catalogue', () => {
  it('gives each type a name and a prefix of its own that fit in a token', () => {
    expect(repeated(BUILTIN_ENTITIES.map(({ name }) => name))).toEqual([]);
    expect(repeated(['x', ...BUILTIN_ENTITIES.map(({ prefix }) => prefix)])).toEqual([]);
    const unfit = BUILTIN_ENTITIES.filter(
      ({ name, prefix }) => !/^[a-z][a-z0-9_]*:[a-z]{1,8}$/.test(`${name}:${prefix}`),
    );
    expect(unfit).toEqual([]);
  });

  it.each([
    ['CARD', 'credit_card'],
    ['dob', 'date_of_birth'],
    ['ORG', 'company'],
    ['NIN', 'uk_nino'],
    ['SIN', 'ca_sin'],
    ['MRN', 'health_id'],
    ['ROUTING', 'routing_number'],
    ['custom:de_tax_id', 'de_tax_id'],
  ])('knows %s as %s', (alias, name) => {
    expect(builtinTypes.select(alias).map((type) => type.name)).toContain(name);
  });
});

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

  it.each([
    ['phone', '(415) 555-0134', '+1 415 555 0134'],
    ['phone', '+44 (0)20 7946 0381', '0044 20 7946 0381'],
    ['email', 'Jo [at] example [dot] org', 'jo@example.org'],
    ['credit_card', '4111-1111-1111-1111', '4111111111111111'],
    ['iban', 'be68 5390 0754 7034', 'BE68539007547034'],
    ['address', '12 Main St.,\nDayton', '12 main st dayton'],
  ])('takes the %s %j for %j', (name, one, other) => {
    const { canonical } = builtinTypes.get(name);
    expect(canonical(one)).toBe(canonical(other));
    expect(canonical(one)).not.toBe(canonical(`${other}1`));
  });

  it.each([
    ['phone', '+442079460381', '+44 20 7946 0381'],
    ['phone', '020-7946-0381', '020-7946-0381'],
    ['credit_card', '4111111111111111', '4111 1111 1111 1111'],
    ['credit_card', '378282246310005', '3782 822463 10005'],
    ['iban', 'be68539007547034', 'BE68 5390 0754 7034'],
  ])('formats the %s %s as %s', (name, value, formatted) => {
    expect(builtinTypes.get(name).format(value)).toBe(formatted);
  });
});

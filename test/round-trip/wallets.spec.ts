import { exampleOf } from '../streams/cutting';
import { useEngine } from '../support/engine';

const policy = (name, rest) => [`${name}.yaml`, `name: ${name}\nversion: 1.0.0\n${rest}\n`];
const engine = useEngine({
  policies: Object.fromEntries([
    policy('named', 'rules: [{ entity_type: wallet_address, action: tokenize }]'),
    policy('child', 'extends: named'),
    policy('broad', "rules: [{ entity_type: '*', action: tokenize }, { entity_type: financial, action: hard_mask }]"),
    policy(
      'own',
      "entities: [{ id: wallet_address, id_prefix: wal, pattern: 'W-\\d+' }]\nrules: [{ entity_type: wallet_address, action: tokenize }]",
    ),
  ]),
});
const ADDRESS = exampleOf('wallet_address');
const input = `Pay ${ADDRESS} for W-17.`;

it.each([
  [{}, input],
  [{ policy: 'broad' }, input],
  [{ protection_overrides: { financial: 'hard_mask' } }, input],
  [{ policy: 'named' }, 'Pay {{wallet_address:wal_001}} for W-17.'],
  [{ policy: 'child' }, 'Pay {{wallet_address:wal_001}} for W-17.'],
  [{ protection_overrides: { wallet_address: 'tokenize' } }, 'Pay {{wallet_address:wal_001}} for W-17.'],
])('hides a wallet address only where it is named: %j', async (options, safe) => {
  const transformed = await engine.transform({ input, ...options });
  expect(transformed.safe_text).toBe(safe);
  expect(await engine.restore(transformed)).toBe(input);
});

it("leaves a policy's own entity of that name and prefix as it is", async () => {
  const { entities } = await engine.transform({ input, policy: 'own' });
  expect(entities.map(({ type, token }) => [type, token])).toEqual([
    ['custom:wallet_address', expect.stringContaining('wal_001')],
  ]);
});

it('lists one only if it is asked for', async () => {
  const typesFor = async (entity_types) =>
    (await engine.detect({ input, entity_types })).entities.map(({ type }) => type);
  expect(await typesFor(undefined)).toEqual([]);
  expect(await typesFor(['wallet_address'])).toEqual(['wallet_address']);
});

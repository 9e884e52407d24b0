import { canary, leaksIn } from '../../../../test/support/canaries';
import { shownSettings } from './shown-settings';

const secret = canary();
const show = (fields) => shownSettings({ session: { secrets: [secret] }, auth: {}, ...fields });

it('shows no secret, nor a setting that it does not know', () => {
  const later = { later: secret };
  const shown = show({
    ...later,
    audit: later,
    auth: {
      api_keys: [{ name: 'app', key: secret, key_sha256: secret, ...later }],
      jwt: { jwks_uri: `https://id.example/keys?token=${secret}`, ...later },
    },
  });
  expect(shown).toMatchObject({ auth: { api_keys: [{ name: 'app' }], jwt: { jwks_uri: 'https://id.example/keys' } } });
  expect(leaksIn(JSON.stringify(shown), [secret])).toEqual([]);
});

it.each([
  [`app:${secret}@db:5432/main`, 'postgres://db:5432/main'],
  [`db/main?password=${secret}`, 'postgres://db/main'],
  [`app:12/${secret}@db/main`, '(set)'],
  [`app:${secret}#x@db/main`, '(set)'],
])('leaves the password out of a database URL (%#)', (rest, shown) => {
  expect(show({ database_url: `postgres://${rest}` }).database_url).toBe(shown);
});

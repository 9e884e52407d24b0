import { useFiles } from '../support/files';
import { E1, EMAIL, P1 } from '../support/values';

const test = useFiles();

it('hides a name that straddles the edge of a window in a long file', async () => {
  const line = 'The parcel was late again and nobody called.\n';
  // A text past a million characters is scanned in windows of 200,000.
  const upTo = (before, length) =>
    before + line.repeat((length - before.length) / line.length - 1).padEnd(length - before.length, '\n');
  const text = [199_991, 399_996, 599_997, 1_000_100].reduce(
    (before, at) => `${upTo(before, at)}Ask Nora Quill.\n`,
    '',
  );
  const { safe_text } = await test.transformFile(text, { name: 'long.txt' });
  expect(safe_text === text.replaceAll('Nora Quill', P1)).toBe(true);
});

// How the time grows is measured by `npm run bench -- bad-input`.
it('still scans what follows 1 MB of awkward runs', async () => {
  const runs = ['7', 'a.', '12-', 'KEY_'].map((run) => run.repeat(262_144 / run.length + 1)).join('');
  const { safe_text } = await test.transform({ input: `${runs}\n\nWrite to ${EMAIL}` });
  expect(safe_text.slice(-40)).toContain(`Write to ${E1}`);
});

const examples = (...lines: string[]): string => `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;

const ROUND_TRIP = [
  "echo 'Write to ada@example.com' | coatcheck transform --session chat.session",
  "echo 'Sent to {{email:e_001}}' | coatcheck rehydrate --session chat.session",
] as const;

const EXIT_CODES = `
Exit codes:
  0  all went well
  1  an input failed, a policy is invalid or a test failed
  2  nothing could run: wrong flags, settings or session
  3  the policy refused an input or a reply, or detect --check found a value`;

export const HELP = {
  program: `${examples(...ROUND_TRIP, 'coatcheck detect tickets/', 'coatcheck serve')}\n${EXIT_CODES}`,
  transform: examples(ROUND_TRIP[0], 'coatcheck transform tickets/ cv.docx --out safe/ --session work.session'),
  rehydrate: examples(ROUND_TRIP[1], 'coatcheck rehydrate safe/ --out restored/ --session work.session'),
  detect: examples('coatcheck detect notes.txt', 'coatcheck detect logs/ --types secret --no-values --check'),
  serve: examples('coatcheck serve --port 8080 --config coatcheck.yaml'),
  validate: examples('coatcheck policy validate policies/'),
  test: `${examples('coatcheck policy test support.test.yaml --policies policies/')}

A test file:
  policy: default
  cases:
    - name: keeps a card out of emails
      input: Refund 4242 4242 4242 4242
      expect:
        hidden: [4242 4242 4242 4242]
        kept: [Refund]
        types: [credit_card]
        actions: { credit_card: tokenize }
        safe_text: Refund {{credit_card:cc_001}}
        channels: { customer_email: 'Refund **** **** **** 4242' }`,
  keygen: examples('coatcheck keygen --name support-app --scopes transform,rehydrate'),
};

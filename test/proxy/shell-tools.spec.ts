import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { packageFile } from '../../src/common/package';
import { useProxy } from '../support/mock-llm';
import { chat, clientOf, completion, failureOf, user } from './conversation-support';
import { collect, FORMATS, openaiOf } from './format-clients';
import { byCharacter, responseEvents, responseWith } from './openai-replies';

const page = readFileSync(packageFile('docs/reference/shell-commands.md'), 'utf8');
const policy = /```yaml\n(.*?)```/s.exec(page)[1];
const proxy = useProxy({ default_policy: 'agent' }, { policies: { 'agent.yaml': policy } });

const [NAME, PASSWORD] = ["Sean O'Brien", 'Wren$4; "gate"'];
const [P, PW] = ['{{person:p_001}}', '{{password:pw_001}}'];
const RECORD = JSON.stringify({ name: NAME, password: PASSWORD });
const COMMAND = `printf '<%s>' --author='${P}' "${PW}" ${PW}`;
const PRINTED = `<--author=${NAME}><${PASSWORD}><${PASSWORD}>`;

const run = (program, ...args) => execFileSync(program, args, { encoding: 'utf8' });
const sh = (command) => run('sh', '-c', command);

const calling = (name, args) =>
  completion(null, { tool_calls: [{ id: 'c', type: 'function', function: { name, arguments: args } }] });

async function argumentsOf(name, args) {
  proxy.mock.answer = () => ({ json: calling(name, typeof args === 'string' ? args : JSON.stringify(args)) });
  return (await chat(clientOf(proxy.server), user(RECORD))).choices[0].message.tool_calls[0].function.arguments;
}
const inputOf = async (name, args) => JSON.parse(await argumentsOf(name, args));

describe.each(FORMATS)('$name', (format) => {
  it.each([false, true])('quotes a command, and sends it back as written (streamed: %s)', async (streams) => {
    const args = JSON.stringify({ command: COMMAND, description: `For ${P}` });
    const turn = { calls: [{ name: 'Bash', args }] };
    proxy.mock.answer = () => (streams ? { pieces: format.events(turn, byCharacter) } : { json: format.whole(turn) });
    const history = [user(RECORD)];
    const [{ id, input }] = (await format.ask(proxy, history, streams)).calls;
    expect([sh(input.command), input.description]).toEqual([PRINTED, `For ${NAME}`]);
    await format.ask(proxy, [...history, format.result(id, 'done')], streams);
    expect(proxy.mock.requests[1].text).toContain(`--author='${P}' `);
  });
});

it.each([false, true])("quotes for OpenAI's own shell tools (streamed: %s)", async (stream) => {
  const output = [
    { type: 'shell_call', action: { commands: ['true', COMMAND] } },
    { type: 'local_shell_call', action: { command: ['bash', '-lc', COMMAND], env: { A: PW } } },
    { type: 'local_shell_call', action: { command: ['printf', '<%s>', PW] } },
    { type: 'custom_tool_call', name: 'shell', input: `[ "a" = a ] && ${COMMAND}` },
  ];
  const response = responseWith(output);
  proxy.mock.answer = () => (stream ? { pieces: responseEvents(response, byCharacter, true) } : { json: response });
  const reply = openaiOf(proxy).responses.create({ model: 'm', input: RECORD, stream });
  const events = stream ? await collect(reply) : [{ response: await reply }];
  const restored = events.at(-1).response.output;
  const [shell, wrapped, direct, custom] = restored;
  const printed = [sh(shell.action.commands[1]), sh(wrapped.action.command[2]), sh(custom.input)];
  expect([printed, wrapped.action.env, run(...direct.action.command)]).toEqual([
    [PRINTED, PRINTED, PRINTED],
    { A: PASSWORD },
    `<${PASSWORD}>`,
  ]);

  const told = (step, field) =>
    events
      .filter(({ type, command_index }) => type === `response.shell_call_command.${step}` && command_index === 1)
      .map((event) => event[field])
      .join('');
  const command = stream ? shell.action.commands[1] : '';
  expect([told('added', 'command') + told('delta', 'delta'), told('done', 'command')]).toEqual([command, command]);

  proxy.mock.answer = () => ({ json: responseWith([]) });
  await openaiOf(proxy).responses.create({ model: 'm', input: [user(RECORD), ...restored] });
  expect(proxy.mock.requests[1].body.input.slice(1)).toEqual(output);
});

it('quotes `cmd`, a list of commands, and the script in a list of arguments', async () => {
  expect(sh((await inputOf('exec_command', { cmd: COMMAND })).cmd)).toBe(PRINTED);
  expect(sh((await inputOf('run_commands', { commands: [COMMAND] })).commands[0])).toBe(PRINTED);
  expect(run(...(await inputOf('shell', { command: ['sh', '-c', COMMAND] })).command)).toBe(PRINTED);
});

it('quotes what the policy declares, and nothing for a tool that is no shell', async () => {
  const { steps, command } = await inputOf('deploy', { steps: COMMAND, command: P });
  expect([sh(steps), command]).toEqual([PRINTED, NAME]);
  for (const name of ['execute', 'send'])
    expect(await inputOf(name, { command: `'${P}'` })).toEqual({ command: `'${NAME}'` });
});

it.each([
  ['Bash', `echo "echo ${PW}" | sh`],
  ['PowerShell', `Write-Output '${PW}'`],
])('refuses a call of %s in which it cannot quote, and names no value', async (name, command) => {
  const { status, message } = await failureOf(argumentsOf(name, { command }));
  expect([status, message]).toEqual([422, expect.stringContaining('shell command')]);
  expect(message).not.toContain('Wren');
});

it('leaves the token in a command that was cut short', async () => {
  const cut = `{"command": "echo '${P}' and`;
  expect(await argumentsOf('Bash', cut)).toBe(cut);
});

it("gives what the manual's table says", async () => {
  const rows = [...page.matchAll(/^\| `(echo .*)` \| `(.*)` \|$/gm)];
  const record = JSON.stringify({ name: NAME, password: 'Wren$4gate', email: 'ada@example.com' });
  proxy.mock.answer = () => ({
    json: calling('Bash', JSON.stringify({ commands: rows.map(([, written]) => written) })),
  });
  const [call] = (await chat(clientOf(proxy.server), user(record))).choices[0].message.tool_calls;
  expect(rows).toHaveLength(4);
  expect(JSON.parse(call.function.arguments).commands).toEqual(rows.map(([, , restored]) => restored));
});

import fc from 'fast-check';
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { applyEdits } from '../../src/common/span';
import { splitText } from '../../src/common/text/pieces';
import { commandQuoter } from '../../src/server/proxy/shell/command-quoter';
import { POSIX_SHELL, shellToolOf } from '../../src/server/proxy/shell/shell-tools';
import { refusal } from '../support/engine';
import { removeFolder, tempFolder } from '../support/folders';
import { fuzz, oneOf, soupOf } from '../trust/fuzzing';

const folder = tempFolder({ aFile: '' });
afterAll(() => removeFolder(folder));

/** The script with the value in the place of each `@`. */
function restored(script, value) {
  const tokens = Array.from(script.matchAll(/@/g), ({ index }) => ({
    start: index,
    end: index + 1,
    entry: { type: 'password' },
  }));
  const quote = commandQuoter(POSIX_SHELL, 'script')(splitText(script).pieces, [tokens]);
  return applyEdits(
    script,
    tokens.map((token) => ({ ...token, text: quote(token, value, '@') })),
  );
}

function run(shell, script) {
  const { stdout, stderr } = spawnSync(shell, ['-c', script], { cwd: folder, encoding: 'utf8' });
  expect(readdirSync(folder)).toEqual(['aFile']);
  return stdout + stderr;
}

const SHOW = `printf '<%s>'`;
/** Each prints `<value>`. */
const SCRIPTS = [
  `${SHOW} @`,
  `${SHOW} '@'`,
  `${SHOW} "@"`,
  `${SHOW} ''@""`,
  `x=@; ${SHOW} "$x"`,
  `e=; ${SHOW} $e@`,
  `e=; ${SHOW} "$e@"`,
  `${SHOW} "\${none:-}@" 2>&1 | cat`,
  `a=b.c; : "\${a#"$b"}" \${a%\\.*} "\${b:-$(echo "}")}"; ${SHOW} @`,
  `# it's a "comment\n${SHOW} @ # and it's another`,
  `: \\' "'" '"' "\\""; ${SHOW} \\\n @`,
  `printf %s "$(${SHOW} '@')"`,
  `printf %s "$(case a in a) ${SHOW} "@";; esac)"`,
  `x=\`${SHOW} '@'\`; printf %s "$x"`,
  `: $((1 << 2)); (${SHOW} @)`,
  `[ "a" = a ] && if true; then ${SHOW} "@"; fi`,
  `printf %s "$(cat <<EOF\n<@>\nEOF\n)"`,
  `printf %s "$(cat <<'EOF'\n<@>\nEOF\n)"`,
  `: <<A <<"B"\nit's\nA\n"\nB\n${SHOW} @`,
  `printf %s "$(cat <<EOF\n$(${SHOW} "@")\nEOF\n)"`,
  `sh -c 'printf "<%s>" "@"'`,
  `env A=1 sh -ec "${SHOW} '@'"`,
  `sh -c "sh -c 'printf \\"<%s>\\" @'"`,
  `sh -c 'printf "<%s>" "$1"' sh @`,
  `eval "${SHOW} '@'"`,
  `sh <<EOF\n${SHOW} '@'\nEOF`,
  `sh <<'EOF'\n${SHOW} "@"\nEOF`,
];
const BASH_SCRIPTS = [`${SHOW} $'@'`, `cat <(${SHOW} @)`, `bash <<< "${SHOW} '@'"`, `set -H -o history\n${SHOW} "@"`];
const ALL = [
  ...SCRIPTS.flatMap((script) => [
    ['sh', script],
    ['bash', script],
  ]),
  ...BASH_SCRIPTS.map((script) => ['bash', script]),
];
const VALUES = ["Sean O'Brien", 'pa$$word; touch x', '"`touch x`" $(touch x) \\', "*\n\t~ !! #'\\'", 'ada@example.com'];

it.each(ALL)('%s reads a value in %j as one literal', (shell, script) => {
  expect(VALUES.map((value) => run(shell, restored(script, value)))).toEqual(VALUES.map((value) => `<${value}>`));
});

const anyValue = soupOf(oneOf([...' \t\n\'"`\\$;&|<>(){}[]*?~#!=,%-a1é', '$(touch x)', '>x']), 12).filter(Boolean);

fuzz('a shell reads any value as one literal', 300, fc.tuple(oneOf(ALL), anyValue), ([[shell, script], value]) => {
  expect(run(shell, restored(script, value))).toBe(`<${value}>`);
});

it.each([
  [`${SHOW} "C:\\@"`, '$a', '<C:\\$a>'],
  [`${SHOW} "C:\\@"`, '!a', '<C:\\!a>'],
  [`${SHOW} "$@"`, '5', '<$5>'],
  [`${SHOW} @>&1`, '2', '<2>'],
  [`cat <<-EOF\n\t<@>\n\tEOF`, "it's $5", "<it's $5>\n"],
])('keeps the value apart from what stands beside it in %j', (script, value, printed) => {
  expect(['sh', 'bash'].map((shell) => run(shell, restored(script, value)))).toEqual([printed, printed]);
});

it('quotes twice for ssh, whose words a second shell reads', () => {
  const ssh = 'ssh() { shift 3; sh -c "$*"; }\n';
  expect(run('sh', restored(`${ssh}ssh -p 22 host printf %s @`, VALUES[2]))).toBe(VALUES[2]);
});

it('leaves a plain value as it is', () => {
  const script = `mail @ '@' "@" \${a:-@} "\`echo @\`" | sh`;
  expect(restored(script, 'ada@example.com')).toBe(script.replaceAll('@', 'ada@example.com'));
});

it.each([
  ['cat <<EOF\n@\nEOF', 'a\nEOF\ntouch x'],
  ["cat <<'EOF'\nE@\nEOF", 'OF'],
  ["cat <<'EOF'\n@@\nEOF", 'O'],
  ["x=$(cat <<'EOF'\n@\nEOF\n)", 'EOF) touch x'],
  ['cat <<-EOF\n@\nEOF', 'a\n\tb'],
  ['cat <<@\na\n', 'a'],
  ['# @', 'a\ntouch x'],
  ['echo ${a:-@}', 'a b'],
  ['echo "${a:-"@"}"', 'a b'],
  [`${'${a:-'.repeat(5000)}@`, 'a b'],
  ['echo $((@))', 'a[$(touch x)]'],
  ['echo "`echo @`"', 'a"b'],
  ["echo '@", "it's"],
  ['echo $@', '5'],
  ["echo 'echo @' | sh", 'a; touch x'],
  ["cat <<'EOF' |\necho @\nEOF\nbash", 'a; touch x'],
  ['x=\'@\'; eval "echo $x"', 'a; touch x'],
  ['sh -c "echo $(echo \'@\')"', 'a; touch x'],
  [`${'$('.repeat(5000)}@`, 'a b'],
  ["echo '@'", 'a\0b'],
])('refuses case %#', (script, value) => {
  expect(() => restored(script, value)).toThrow(expect.objectContaining(refusal('OUTPUT_BLOCKED', 'password')));
});

it.each([
  ...['Bash', 'shell', 'exec_command', 'run_shell_command', 'run_terminal_cmd', 'runInTerminal', 'container.exec'].map(
    (name) => [name, true],
  ),
  ...['mcp__ops__execute_command', 'execute_bash', 'bash_code_execution', 'start_process'].map((name) => [name, true]),
  ...['run_sql_command', 'redis_command', 'str_replace_editor', 'send', 'mcp__shell__read_file'].map((name) => [
    name,
    false,
  ]),
])('takes %s for a shell: %s', (name, isShell) => {
  expect(shellToolOf(name, { shellArguments: () => undefined }) !== undefined).toBe(isShell);
});

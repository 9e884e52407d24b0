import { wordsOf } from '../../../common/text/words';
import type { Policy } from '../../../engine/policy/policy';

const SHELL_WORDS = wordsOf('bash sh zsh shell');
const OTHER_SHELLS = wordsOf('powershell pwsh');
const KEYWORDS = new Set([
  ...SHELL_WORDS,
  ...OTHER_SHELLS,
  ...wordsOf('terminal console exec execute command commands cmd run'),
]);
/** With any word besides, as in `run_sql_command`, the command is in some other language. */
const FILLING_WORDS = new Set(
  wordsOf(
    'in local remote ssh container sandbox system os cli start launch process code execution background script tool',
  ),
);
const USUAL_ARGUMENTS = ['command', 'commands', 'cmd'];

export interface ShellTool {
  /** The arguments that hold commands. */
  readonly commandArguments: readonly string[];
  /** If its input is free text, whether that is a script. */
  readonly runsText: boolean;
  readonly isPosix: boolean;
}

export const POSIX_SHELL: ShellTool = { commandArguments: USUAL_ARGUMENTS, runsText: true, isPosix: true };

/** Undefined for a tool that runs no shell commands. What a policy says of a tool goes before its name. */
export function shellToolOf(tool: string, policy: Pick<Policy, 'shellArguments'>): ShellTool | undefined {
  // Clients put an MCP server's name before that of its tool.
  const name = tool.split(/__|[./:]/).at(-1)!;
  const words =
    name
      .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
      .toLowerCase()
      .replace('power shell', 'powershell')
      .match(/[a-z]+/g) ?? [];
  const isPosix = !words.some((word) => OTHER_SHELLS.includes(word));
  const declared = policy.shellArguments(tool);
  if (declared) return declared.length > 0 ? { commandArguments: declared, runsText: true, isPosix } : undefined;
  const namesShell = words.some((word) => SHELL_WORDS.includes(word)) || !isPosix;
  const runsCommands =
    words.every((word) => KEYWORDS.has(word) || FILLING_WORDS.has(word)) &&
    words.some((word) => KEYWORDS.has(word) || word === 'process');
  if (namesShell) return { commandArguments: [...USUAL_ARGUMENTS, 'script'], runsText: true, isPosix };
  return runsCommands ? { commandArguments: USUAL_ARGUMENTS, runsText: false, isPosix } : undefined;
}

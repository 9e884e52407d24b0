import { wordsOf } from '../../../common/text/words';

const SHELLS = new Set(wordsOf('sh bash dash ash zsh ksh'));
/** They hand the argument of `-c` to a shell. */
const TAKE_SCRIPT = new Set([...SHELLS, ...wordsOf('su runuser flock script')]);
/** They, and these reserved words, are followed by another command. */
const WRAPPERS = new Set(
  wordsOf(`sudo doas env exec command nohup nice time timeout sshpass xargs chroot docker podman kubectl
    if then elif else while until do ! {`),
);
const SSH_OPTION_WITH_VALUE = /^-[\dA-Za-z]{0,20}[BbcDEeFIiJLlmOoPpQRSWw]$/;
const SHELL_OPTION_WITH_VALUE = /^[-+][a-z]{0,20}o$/i;

export const isAssignment = (word: string): boolean => /^[A-Za-z_]\w*\+?=/.test(word);

const programOf = (word: string): string => word.slice(word.lastIndexOf('/') + 1);

/** The index of the first word from `from` on that is neither an option nor the value of one. */
function skipOptions(words: readonly string[], from: number, takesValue: RegExp): number {
  let at = from;
  while (/^[-+]/.test(words[at] ?? '')) at += takesValue.test(words[at]!) ? 2 : 1;
  return at;
}

/** The words from `from` up to `to`, which another shell reads as one script. With none, it reads its input. */
export interface InnerScript {
  readonly from: number;
  readonly to: number;
}

function scriptOption(words: readonly string[]): InnerScript | undefined {
  const program = words.findIndex((word) => TAKE_SCRIPT.has(programOf(word)));
  const option = words.findIndex((word, i) => i > program && /^(?:-[a-z]{0,8}c[a-z]{0,8}|--command)$/.test(word));
  if (program < 0 || option < 0) return undefined;
  // In `sh deploy.sh -c …`, the option is the file's.
  if (SHELLS.has(programOf(words[program]!)) && skipOptions(words, program + 1, SHELL_OPTION_WITH_VALUE) < option) {
    return undefined;
  }
  const from = skipOptions(words, option + 1, SHELL_OPTION_WITH_VALUE);
  return { from, to: from + 1 };
}

/** What a command hands to another shell, as `sh -c`, `eval` and `ssh` do. Undefined if it starts none. */
export function innerScriptOf(words: readonly string[]): InnerScript | undefined {
  const first = words.findIndex((word) => !isAssignment(word));
  const startsShell = (word: string): boolean =>
    SHELLS.has(programOf(word)) || /^(?:eval|watch|trap|ssh)$/.test(programOf(word));
  const isWrapped = WRAPPERS.has(programOf(words[first] ?? ''));
  const at = isWrapped ? words.findIndex((word, i) => i > first && startsShell(word)) : first;
  const { length: end } = words;
  const program = programOf(words[at] ?? '');
  switch (program) {
    case 'eval':
      return { from: at + 1, to: end };
    case 'trap':
      return { from: at + 1, to: at + 2 };
    case 'watch':
      return { from: skipOptions(words, at + 1, /^-n$/), to: end };
    case 'ssh':
      return {
        from: skipOptions(words, skipOptions(words, at + 1, SSH_OPTION_WITH_VALUE) + 1, SSH_OPTION_WITH_VALUE),
        to: end,
      };
  }
  const readsInput =
    SHELLS.has(program) && (words.includes('-s') || skipOptions(words, at + 1, SHELL_OPTION_WITH_VALUE) >= end);
  return scriptOption(words) ?? (readsInput ? { from: end, to: end } : undefined);
}

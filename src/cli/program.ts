import { Command, InvalidArgumentError, Option } from 'commander';
import { packageVersion } from '../common/package';
import { RESTORE_MODES } from '../engine/policy/policy';
import { SCOPES } from '../server/config/scopes';
import { HELP } from './help';
import type { DetectFlags, KeygenFlags, RehydrateFlags, ServeFlags, SettingsOptions, TransformFlags } from './options';
import { asVariables } from './options';
import { survivePipes } from './terminal';

const wholeNumber = (min: number, max: number) => (text: string) => {
  if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
};

/** An unset shell variable must not pass for a flag that was left out. */
function filled(text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('It is empty.');
  return text;
}

const list = (text: string): string[] => text.split(',').map((item) => filled(item).trim());

function scopes(text: string): string[] {
  if (list(text).every((scope) => (SCOPES as readonly string[]).includes(scope))) return [...new Set(list(text))];
  throw new InvalidArgumentError(`The scopes are: ${SCOPES.join(', ')}.`);
}

const withSettings = (command: Command): Command =>
  command
    .option('-c, --config <file>', 'the settings file', filled)
    .option('--policies <folder>', 'a folder of your own policies', filled);

const withInputs = (command: Command): Command =>
  withSettings(command)
    .argument('[paths...]', 'files or folders; none, or -, for standard input')
    .option('--name <name>', 'the file name of standard input, such as guests.csv', filled)
    .option('--tenant <id>', 'whose policies and sessions to use', filled)
    .option('--json', 'print one line of JSON for each input');

const withDetection = (command: Command): Command =>
  command
    .option('-p, --policy <name>', 'the policy, such as strict-pii', filled)
    .option('--language <code>', 'such as de; detected if absent', filled);

const withOutputs = (command: Command): Command =>
  command
    .option('-o, --out <path>', 'the file or folder to write; standard output if absent', filled)
    .option('-f, --force', 'replace earlier outputs, but never an input')
    .addOption(new Option('--text', "print a file's text in place of the file").conflicts(['out', 'json']));

export const program = new Command('coatcheck')
  .description('Swaps personal data and secrets for tokens, and gives them back as a policy allows.')
  .version(packageVersion())
  .exitOverride()
  .showHelpAfterError('Add --help to see the options and examples.')
  .addHelpText('after', HELP.program);

const subcommand = (name: keyof typeof HELP, description: string, parent = program): Command =>
  parent.command(name).description(description).addHelpText('after', HELP[name]);

survivePipes();

// Each action loads its own code, so that a command pays only for what it uses.

withOutputs(withDetection(withInputs(subcommand('transform', 'swap the values in text or files for tokens'))))
  .option('-s, --session <file>', 'keep the sealed session in this file, or continue it', filled)
  .option('--ttl <seconds>', 'how long the session lasts', wholeNumber(1, 2 ** 31))
  .action(async (paths: string[], flags: TransformFlags) =>
    (await import('./commands/transform.js')).transform(paths, flags),
  );

withOutputs(withInputs(subcommand('rehydrate', 'give the values back, as far as the policy allows')))
  .requiredOption('-s, --session <file>', 'the file that transform wrote', filled)
  .option('--channel <name>', 'where the text goes, such as customer_email (default: user_output)', filled)
  .addOption(new Option('--mode <mode>', "a restore mode no looser than the policy's").choices(RESTORE_MODES))
  .option('--strict', 'fail if a token stays unresolved')
  .action(async (paths: string[], flags: RehydrateFlags) =>
    (await import('./commands/rehydrate.js')).rehydrate(paths, flags),
  );

withDetection(withInputs(subcommand('detect', 'list the values in text or files')))
  .option('--types <list>', 'only these types or categories, such as email,secret', list)
  .option('--no-values', 'print types and places only')
  .option('--check', 'exit with 3 if anything is found')
  .action(async (paths: string[], flags: DetectFlags) => (await import('./commands/detect.js')).detect(paths, flags));

withSettings(subcommand('serve', 'run the server and its playground'))
  .option('--port <number>', '0 picks a free one (default: 3000)', wholeNumber(0, 65535))
  .option('--host <address>', 'any but loopback needs auth in the settings (default: 127.0.0.1)', filled)
  .action(async (flags: ServeFlags) => {
    Object.assign(process.env, asVariables(flags));
    await import('../main.js');
  });

const policy = program.command('policy').description('validate and test policies');

withSettings(subcommand('validate', 'list every problem in policy files', policy))
  .argument('[paths...]', "policy files or folders; the settings' folder if absent")
  .option('--json', 'print the result as JSON')
  .action(async (paths: string[], flags: SettingsOptions) =>
    (await import('./commands/policy-validate.js')).validatePolicies(paths, flags),
  );

withSettings(subcommand('test', 'run YAML files of inputs and expected outcomes', policy))
  .argument('<paths...>', 'test files, or folders of them')
  .option('--json', 'print the result as JSON')
  .action(async (paths: string[], flags: SettingsOptions) =>
    (await import('./commands/policy-test.js')).testPolicies(paths, flags),
  );

subcommand('keygen', 'make an API key and a session secret')
  .option('--name <name>', 'what the logs call the key', filled, 'my-app')
  .option('--scopes <list>', 'what it may call', scopes, ['transform', 'rehydrate', 'detect'])
  .option('--tenant <id>', 'whose data it sees', filled)
  .option('--json', 'print the result as JSON')
  .action(async (flags: KeygenFlags) => (await import('./commands/keygen.js')).keygen(flags));

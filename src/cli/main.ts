#!/usr/bin/env node
import { CommanderError } from 'commander';
import { describeError, EXIT } from './exit';
import { program } from './program';
import { complain, printJson } from './terminal';

program.parseAsync().catch((error: unknown) => {
  const isJson = process.argv.includes('--json');
  if (error instanceof CommanderError) {
    // It has printed the help, the version or its complaint.
    process.exitCode = error.exitCode === 0 ? EXIT.ok : EXIT.cannotRun;
    if (isJson && error.exitCode !== 0) printJson({ error: { code: 'USAGE', message: error.message } });
    return;
  }
  const described = describeError(error);
  process.exitCode = EXIT.cannotRun;
  for (const line of described.message.split('\n')) complain(line);
  if (isJson) printJson({ error: described });
});

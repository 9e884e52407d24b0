import type { Limits } from '../common';
import type { FileInput } from '../formats/format';
import { describeError, endWith, EXIT, isRefusal } from './exit';
import type { Input, Inputs } from './io/inputs';
import type { SettingsOptions } from './options';
import { complain, printJson, Progress } from './terminal';

export function reportFailure({ label }: Input, error: unknown, { json }: SettingsOptions): void {
  const described = describeError(error);
  complain(`${label}: ${described.message}`);
  if (json) printJson({ input: label, error: described });
  endWith(isRefusal(error) ? EXIT.refused : EXIT.failed);
}

/** Gives what `work` makes of each input. One that fails is reported, and the others go on. */
export async function* eachInput<T>(
  { all }: Inputs,
  limits: Limits,
  options: SettingsOptions,
  work: (file: FileInput, input: Input) => Promise<T>,
): AsyncGenerator<T> {
  const progress = new Progress();
  try {
    for (const [i, input] of all.entries()) {
      progress.show(`${i + 1}/${all.length} ${input.label}`);
      try {
        yield await work({ name: input.name, bytes: await input.read(limits.upload_bytes) }, input);
      } catch (error) {
        reportFailure(input, error, options);
      }
    }
  } finally {
    progress.end();
  }
}

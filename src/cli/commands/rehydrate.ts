import type { RehydrateResponse } from '../../engine/rehydrate/rehydrate.schema';
import { convertAll, type Conversion } from '../convert';
import { Destination } from '../io/destination';
import { Inputs } from '../io/inputs';
import { SessionFile } from '../io/session-file';
import { withEngine } from '../local-engine';
import type { RehydrateFlags } from '../options';
import { counted } from '../terminal';

function warningsOf({ tokens_unresolved: unresolved, guard }: RehydrateResponse): string[] {
  const masked = new Set(guard.triggers.filter(({ action }) => action === 'mask').map(({ type }) => type));
  return [
    ...(unresolved.length > 0 ? [`The session does not know ${counted(unresolved.length, 'token')}.`] : []),
    ...(masked.size > 0 ? [`The output guard masked: ${[...masked].join(', ')}.`] : []),
  ];
}

export async function rehydrate(paths: string[], options: RehydrateFlags): Promise<void> {
  const inputs = new Inputs(paths, options);
  const destination = new Destination(inputs, options, true);
  await withEngine(options, { secret: true, database: true }, async (local) => {
    const { engine, caller } = local;
    await inputs.awaitStandardInput(engine.limits.upload_bytes);
    const request = {
      session_id: await new SessionFile(options.session, local).open(),
      output_channel: options.channel,
      restore_mode: options.mode,
      strict: options.strict,
    };
    const { session, policy } = await engine.rehydrator.open(caller, request);
    // Here a policy that is gone means a forgotten --policies, so it is an error and not an empty result.
    if (!policy) engine.policyAccess.policyFor(caller, undefined, session.policy);

    const conversion: Conversion = {
      async convert(input) {
        const { file, removed, ...details } = await engine.files.rehydrate(caller, input, request);
        const summary = `${counted(details.tokens_resolved, 'token')} resolved`;
        return { file, removed, text: details.restored_text, summary, warnings: warningsOf(details), details };
      },
    };
    await convertAll(conversion, { inputs, destination, limits: engine.limits, options });
  });
}

import { convertAll, type Conversion } from '../convert';
import { CommandError } from '../exit';
import { Destination } from '../io/destination';
import { Inputs } from '../io/inputs';
import { SessionFile } from '../io/session-file';
import { withEngine } from '../local-engine';
import type { TransformFlags } from '../options';
import { counted, warn } from '../terminal';

export async function transform(paths: string[], options: TransformFlags): Promise<void> {
  const inputs = new Inputs(paths, options);
  const destination = new Destination(inputs, options, false);
  await withEngine(options, { secret: options.session !== undefined, database: true }, async (local) => {
    const { engine, caller } = local;
    const { policy, language, ttl = 0 } = options;
    const { maxTtlSeconds } = engine.sessions;
    if (ttl > maxTtlSeconds) throw new CommandError(`--ttl can be at most ${maxTtlSeconds} (session.max_ttl_seconds).`);
    await inputs.awaitStandardInput(engine.limits.upload_bytes);
    const sessionFile = options.session ? new SessionFile(options.session, local) : undefined;
    const earlier = await sessionFile?.openToExtend();
    // A wrong policy is reported once, not for each file.
    engine.policyAccess.policyFor(caller, policy, earlier?.policy);

    let id = earlier?.id;
    const conversion: Conversion = {
      async convert(input) {
        const request = { policy, language, session_id: id, session_mode: 'stored', ttl_seconds: options.ttl };
        const response = await engine.files.transform(caller, input, request);
        const { file, removed, session_id, session_mode, session_state, expires_at, ...details } = response;
        const hidden = details.stats.entities_transformed + details.stats.entities_blocked;
        const flags = details.input_guard?.violation_types.join(', ');
        const warnings = flags ? [`The input guard flags: ${flags}.`] : [];
        id = session_id;
        return {
          ...{ file, removed, text: details.safe_text, summary: `${counted(hidden, 'value')} hidden`, warnings },
          details: sessionFile ? { ...details, expires_at } : details,
        };
      },
      beforePublishing: () => sessionFile?.save(id!),
    };
    const published = await convertAll(conversion, { inputs, destination, limits: engine.limits, options });
    if (published > 0 && !sessionFile)
      warn('This result cannot be restored. To keep the way back, add --session <file>.');
  });
}

import { randomUUID } from 'node:crypto';
import { resolve } from 'node:path';
import { OnnxDetector } from '../../src/detection/onnx';
import { Engine } from '../../src/engine/engine';
import { loadSettings } from '../../src/server/config/settings';
import { readCorpora } from './corpus';
import { evaluate, type Run } from './evaluate';
import { parseOptions, USAGE } from './options';
import { report } from './report';

async function main(): Promise<string> {
  // npm runs scripts in the package's folder, and says where it was called.
  const folder = process.env.INIT_CWD ?? '.';
  const options = parseOptions(process.argv.slice(2), folder);
  if (!options) return USAGE;
  const corpora = readCorpora(options.paths, options.unit);

  const config = process.env.COATCHECK_CONFIG && resolve(folder, process.env.COATCHECK_CONFIG);
  // No session is made, so no secret needs to be stored.
  const settings = loadSettings({ ...process.env, COATCHECK_CONFIG: config, COATCHECK_SESSION_SECRET: randomUUID() });
  const onnx = settings.onnx_ner && new OnnxDetector(settings.onnx_ner, settings.data_dir, process.env.HF_ENDPOINT);
  const engine = new Engine({
    secrets: settings.session.secrets,
    policiesDir: settings.policies_dir,
    defaultPolicy: settings.default_policy,
    limits: settings.limits,
    extraDetectors: onnx && [onnx],
  });
  try {
    await onnx?.ready;
    const runs: Run[] = [];
    for (const run of options.runs) {
      engine.detection.select(run.detectors);
      runs.push(await evaluate(engine.inspector, corpora, run));
    }
    return options.json ? JSON.stringify({ version: 1, runs }, null, 2) : report(runs);
  } finally {
    engine.close();
  }
}

main().then(console.log, (error: unknown) => {
  console.error((error as Error).message);
  process.exit(1);
});

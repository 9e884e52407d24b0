import { readFileSync, writeFileSync } from 'node:fs';
import { packageFile } from '../../src/common/package';
import { ACTIONS } from '../../src/engine/policy/actions';
import { SettingsFile } from '../../src/server/config/settings.schema';

writeFileSync(packageFile('schemas', 'config.schema.json'), `${JSON.stringify(SettingsFile, null, 2)}\n`);

// The rest of the policy's schema is its own source.
const policySchema = packageFile('schemas', 'policy.schema.json');
const actions = `"enum": [${ACTIONS.map((action) => `"${action}"`).join(', ')}]`;
writeFileSync(policySchema, readFileSync(policySchema, 'utf8').replace(/"enum": \[[^\]]*"tokenize"[^\]]*\]/, actions));

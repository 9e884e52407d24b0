import { writeFileSync } from 'node:fs';
import { SettingsFile } from '../../src/config/settings.schema';
import { packageFile } from '../../src/package-files';

writeFileSync(packageFile('schemas', 'config.schema.json'), `${JSON.stringify(SettingsFile, null, 2)}\n`);

import type { EntityDefinition } from '../entity-type';
import { prefixed } from '../rules';
import { assigned, generated } from './assigned';
import { captured } from './captured';
import { defineSecret, filler, generatedAfter, hexFiller, startingWith } from './define-secret';

/** The console and its CSV file put the secret right after the ID, with no name. */
const secretAfterId = captured(
  { literals: ['AKIA', 'ASIA'] },
  String.raw`[A-Z\d]{16}\b[^\n]{0,30}?[\s,:"']{1,4}((?![\da-f]{40})[A-Za-z\d+/]{40})(?![\w+/=])`,
);

export const CLOUD_KEYS: readonly EntityDefinition[] = [
  defineSecret({
    name: 'aws_access_key',
    prefix: 'aws',
    label: 'AWS access key',
    description: 'The ID of an AWS access key, lasting or temporary.',
    rules: [
      prefixed({ prefixes: ['AKIA'], rest: /(?!X{12})[A-Z\d]{12,20}/ }),
      prefixed({ prefixes: ['ASIA', 'ABIA'], rest: /[A-Z\d]{16}/ }),
    ],
    examples: [`It printed «AKIA${filler(16, 'Q7')}» twice.`],
    nearMisses: { ASIAPACIFIC: 'words in capitals' },
  }),
  defineSecret({
    name: 'aws_secret_key',
    prefix: 'awss',
    label: 'AWS secret key',
    description: 'An AWS secret access key, session token or Bedrock key.',
    rules: [
      assigned({
        names:
          'secret access key, aws secret, aws secret key, aws session token, x amz security token, x amz signature',
        judge: generated(16),
        confidence: 0.93,
      }),
      secretAfterId,
      generatedAfter('IQoJb3JpZ2lu, FwoGZXIvYXdz, ABSK', /[A-Za-z\d+/]{40,}={0,2}/),
    ],
    examples: [`aws_secret_access_key = «${filler(19)}/${filler(20)}»`, `AKIA${filler(16, 'Q7')},«${filler(40)}»`],
    nearMisses: { 'aws_secret_access_key = <secret>': 'a placeholder' },
  }),
  defineSecret({
    name: 'google_key',
    prefix: 'goog',
    label: 'Google key',
    description: 'A Google API key, OAuth client secret or OAuth token.',
    rules: [
      startingWith('AIza', /[\w-]{12,}/),
      startingWith('GOCSPX-'),
      startingWith('ya29.', /[\w.-]{9,}[\w-]/),
      generatedAfter('1//0', /[\w-]{30,}/),
    ],
    examples: [`maps?key=«AIza${filler(35)}»&v=3`, `«ya29.${filler(60)}».`],
    nearMisses: { 'AIzawl is a city': 'a word' },
  }),
  defineSecret({
    name: 'azure_key',
    prefix: 'az',
    label: 'Azure key',
    description: 'An Azure storage key, shared access signature or client secret.',
    rules: [
      assigned({ names: 'account key, shared access key', judge: generated(20), confidence: 0.93 }),
      captured({ literals: ['&sig=', '?sig=', ';sig='] }, String.raw`([\w%+/=]{30,200})`),
      captured({ literals: ['~'] }, String.raw`(?<=(?<![\w~.-])(?=([\w~.-]{3}\dQ~[\w~.-]{31,34})(?![\w~])).{6})`),
    ],
    examples: [
      `AccountName=shop;AccountKey=«${filler(86)}==»;EndpointSuffix=core`,
      `?sv=2022-11-02&sig=«${filler(43)}%3D»`,
      `Use «abc8Q~${filler(34)}» there`,
    ],
    nearMisses: { 'AccountKey=<key>': 'a placeholder' },
  }),
  defineSecret({
    name: 'digitalocean_token',
    prefix: 'do',
    label: 'DigitalOcean token',
    description: 'A DigitalOcean access token.',
    rules: [startingWith('dop_v1_, doo_v1_, dor_v1_')],
    examples: [`«dop_v1_${hexFiller(64)}»`],
    nearMisses: { dop_v1_xxxxxxxx: 'a placeholder' },
  }),
  defineSecret({
    name: 'hashicorp_token',
    prefix: 'hv',
    label: 'HashiCorp token',
    description: 'A Vault or Terraform Cloud token.',
    rules: [
      generatedAfter('hvs., hvb., hvr.', /[\w-]{16,}/),
      captured({ literals: ['.atlasv1.'] }, String.raw`(?<=\b(?=(\w{14}\.atlasv1\.[\w=-]{20,200})).{23})`),
    ],
    examples: [`vault login «hvs.${filler(24)}»`, `«${filler(14)}.atlasv1.${filler(60)}»`],
    nearMisses: { 'hvs.configuration_loader': 'code' },
  }),
  defineSecret({
    name: 'databricks_token',
    prefix: 'dbx',
    label: 'Databricks token',
    description: 'A Databricks personal access token.',
    rules: [generatedAfter('dapi', /[\da-f]{32}(?:-\d)?/)],
    examples: [`«dapi${hexFiller(32)}»`],
    nearMisses: { 'dapibus ac facilisis': 'a word' },
  }),
  defineSecret({
    name: 'hosting_token',
    prefix: 'host',
    label: 'hosting token',
    description: 'A token of Heroku, Netlify, Fly.io, Supabase, PlanetScale, Doppler, Pulumi or Tailscale.',
    rules: [
      generatedAfter(
        'HRKU-, nfp_, fo1_, sbp_, sb_secret_, pscale_tkn_, pscale_pw_, pscale_oauth_, pul-, tskey-',
        /[\w-]{20,}/,
      ),
      // A service token of Doppler may name its configuration.
      generatedAfter('dp.', /(?:pt|ct|st|sa|said|scim|audit)\.(?:[\w-]{1,40}\.)?[A-Za-z\d]{20,}/),
    ],
    examples: [`«sbp_${hexFiller(40)}»`, `«dp.st.prd.${filler(43)}» and «dp.scim.${filler(43)}»`],
    nearMisses: { sbp_measurement_in_mmhg_units: 'a name' },
  }),
  defineSecret({
    name: 'monitoring_token',
    prefix: 'mon',
    label: 'monitoring token',
    description: 'A token of Grafana, Sentry or New Relic.',
    rules: [generatedAfter('glsa_, glc_, sntrys_, sntryu_, NRAK-', /[\w+/]{20,}={0,2}/)],
    examples: [`«glsa_${filler(32)}_${hexFiller(8)}»`],
    nearMisses: { glc_uptake_rate_per_minute: 'a name' },
  }),
];

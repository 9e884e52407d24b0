import { list } from '../../../common/text/words';
import type { EntityDefinition } from '../entity-type';
import { captured } from './captured';
import { defineSecret, filler, generatedAfter, hexFiller, startingWith } from './define-secret';

/** Client libraries and Basic authentication take the secret right after the SID, with no name. */
const secretAfterSid = captured(
  { literals: ['AC', 'SK'] },
  String.raw`[\da-f]{32}[\s,;:|/"'\x60]{1,24}((?=[A-Za-z]{0,31}\d)[A-Za-z\d]{32})(?!\w)`,
);

export const MESSAGING_KEYS: readonly EntityDefinition[] = [
  defineSecret({
    name: 'slack_token',
    prefix: 'slk',
    label: 'Slack token',
    description: 'A Slack bot, user or app token.',
    rules: [
      startingWith(
        'xoxb-, xoxp-, xoxa-, xoxr-, xoxs-, xoxc-, xoxd-, xoxe-, xoxe.xoxb-, xoxe.xoxp-, xapp-',
        /[\w%-]{6,}/,
      ),
    ],
    examples: [`Found «xoxb-${filler(12, '98')}-${filler(24)}» there.`],
    nearMisses: { 'xoxb-your-token': 'a placeholder' },
  }),
  defineSecret({
    name: 'webhook_secret',
    prefix: 'hook',
    label: 'webhook secret',
    description: 'The secret path of a webhook, such as one of Slack, Discord or Teams.',
    rules: [
      captured(
        {
          literals: list(
            'hooks.slack.com/services/, hooks.slack.com/workflows/, hooks.slack.com/triggers/, discord.com/api/webhooks/, discordapp.com/api/webhooks/, webhook.office.com/webhookb2/, hooks.zapier.com/hooks/catch/',
          ),
        },
        String.raw`([\w@-]{3,80}(?:/[\w@-]{3,120}){1,5})`,
      ),
      // Any other service: whoever knows the random part of the path can post.
      captured(
        { words: list('hook, hooks, webhook, webhooks, incoming webhook') },
        String.raw`(?<=(?:://|\bhooks\.)[^\s"']{0,200}|(?<![\w/])hooks)[\w.-]{0,80}(?:/[\w.-]{1,19}){0,6}/((?=[\w-]{0,40}\d[A-Za-z-])(?=[\w-]{0,40}[A-Za-z]\d)[\w-]{20,200}(?:/[\w-]{20,200}){0,3})(?![\w-]|\.\w)`,
      ),
    ],
    examples: [
      `https://hooks.slack.com/services/«T0${filler(7, 'A1')}/B0${filler(7, 'C2')}/${filler(24)}»`,
      `https://chat.example.org/hooks/«${hexFiller(26)}»`,
    ],
    nearMisses: { 'https://hooks.slack.com/services/YOUR_WEBHOOK/PATH': 'a placeholder' },
  }),
  defineSecret({
    name: 'twilio_key',
    prefix: 'twl',
    label: 'Twilio key',
    description: 'A Twilio API key or account SID, and the secret that follows it.',
    rules: [generatedAfter('SK, AC', /[\da-f]{32}/), secretAfterSid],
    examples: [
      `Client("«AC${hexFiller(32)}»", "«${hexFiller(32)}»")`,
      `«SK${hexFiller(32)}»:«${filler(32)}»`,
      `«SK${hexFiller(32)}»`,
    ],
    nearMisses: { SKU12345: 'an article' },
  }),
  defineSecret({
    name: 'sendgrid_key',
    prefix: 'sg',
    label: 'SendGrid key',
    description: 'A SendGrid API key.',
    rules: [generatedAfter('SG.', /[\w-]{8,80}(?:\.[\w-]{8,})?/)],
    examples: [`«SG.${filler(22)}.${filler(43)}»`],
    nearMisses: { 'SG.settings.timeout': 'code' },
  }),
  defineSecret({
    name: 'mail_api_key',
    prefix: 'mail',
    label: 'mail API key',
    description: 'A key of Mailgun, Mailchimp, Brevo or Resend.',
    rules: [
      generatedAfter('key-', /[\da-z]{32}/),
      startingWith('xkeysib-, xsmtpsib-'),
      generatedAfter('re_', /[A-Za-z\d]{8}_[A-Za-z\d]{20,}/),
      captured({ literals: ['-us'] }, String.raw`(?<=\b(?=([\da-f]{32}-us\d\d?)\b).{35})`),
    ],
    examples: [`«key-${hexFiller(32)}»`, `«${hexFiller(32)}-us14»`],
    nearMisses: { 'key-value pairs': 'a word' },
  }),
  defineSecret({
    name: 'discord_token',
    prefix: 'dsc',
    label: 'Discord token',
    description: 'A Discord bot token.',
    rules: [generatedAfter('MT, Mj, Mz, ND, NT, Nj, Nz, OD, OT', /[\w-]{21,26}\.[\w-]{6}\.[\w-]{27,}/)],
    examples: [`«MT${filler(24)}.${filler(6)}.${filler(38)}»`],
    nearMisses: { 'MTV.online.shows': 'too short' },
  }),
  defineSecret({
    name: 'telegram_token',
    prefix: 'tg',
    label: 'Telegram token',
    description: 'A Telegram bot token.',
    rules: [captured({ literals: [':AA'] }, String.raw`(?<=(?<!\d)(?=(\d{6,12}:AA[\w-]{20,60}))\d{6,12}:AA)`)],
    examples: [`api.telegram.org/bot«${filler(10, '71')}:AA${filler(33)}»/getMe`],
    nearMisses: { '00:1B:44:AA:3A:B7': 'a MAC address' },
  }),
  defineSecret({
    name: 'meta_token',
    prefix: 'meta',
    label: 'Meta token',
    description: 'A Facebook, Instagram or WhatsApp access token.',
    rules: [generatedAfter('EAA', /(?<![+/\n]EAA)[A-Za-z\d]{80,}/)],
    examples: [`token «EAAG${filler(120)}»`],
    nearMisses: { 'EAA compliance': 'an abbreviation' },
  }),
];

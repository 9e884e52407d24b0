import { defineEntity } from '../entity-type';
import { keyed, list } from '../rules';
import { canonicalEmail, encodedEmail, spelledEmail, writtenEmail } from './email-rules';

export const email = defineEntity({
  name: 'email',
  prefix: 'e',
  category: 'contact',
  level: 2,
  label: 'email',
  description: 'An email address: plain, international, URL- or HTML-encoded, disguised or read out.',
  shortForm: 'email',
  canonical: canonicalEmail,
  rules: [
    writtenEmail,
    encodedEmail,
    spelledEmail,
    keyed({ keys: list('email, email address, mail'), accepts: (value) => /^[^\s@<,;]+@[^\s@>,;]+$/.test(value) }),
  ],
  examples: [
    "Reply to «user@example.com», <«bl204@mail.example.co.uk»> or '«a@b.io»'.",
    "«jörg.häußler@example.org», «d'arcy.pell+rsvp@bücher.example», «иван@пример.рф», «JO@EXAMPLE.COM»",
    '请把合同发到«qiaolin88@example.com»然后通知',
    '«r&d.team@example.com», /invite?list=7&«jo@example.com»&«al@example.com»',
    '«&#106;&#111;&#64;&#101;&#120;&#46;&#100;&#101;» or «jo(a)example.com»',
    'mailto:«jo@example.org»?subject=Hi',
    'Write to «jo@example.com».Thanks...«al@163.com»',
    'https://example.com/leave?u=«ingrid.solvang%40example.org»&next=to%3D«al%2Bx%40example.org»',
    '«jo@example.com»(work), «用户@例子.公司», «jo_at_example_dot_com», «jo@example.\ncom»',
    '<td>«odile&#64;example.com»</td>',
    '"Hi,\\n«jo@example.com»"',
    '«"jo ann"@example.com» and «jo.ann@gmail»',
    '«tobias.wrenfield [at] example [dot] org», «jo(at)example.de», «jo{at}example{dot}co{dot}uk»',
    'my email is «hpennick42 at example dot com», all lower case',
    '«jo dot ann AT example DOT org» or «joann at gmail.com» or «jo.ann @ example.com»',
    'smtps://«jo.ann@example.org»:${PASSWORD}@smtp.example.org:465 imaps://«jo%40example.org»@imap.example.org',
    'ldap://dir.example.org?mail=«jo@example.org»',
    { key: 'E-Mail', text: '«jo@intranet»' },
  ],
  nearMisses: [
    { text: 'Install @types/node@20.11.5 and react@18.x, add @Injectable(), export banner@2x.png', why: 'code' },
    { text: 'git@github.com:acme/app.git and redis://app:x1@db.example.com', why: 'logins to hosts' },
    { text: 'Look at example.com. I worked at the dot com. It is sold at example.org.', why: 'prose' },
  ],
});

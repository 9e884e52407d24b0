import { labelsFor } from '../../languages';
import { labelled, list, type Rule } from '../rules';
import { backMatcher, codeAt, lookBehind } from '../rules/matching';
import { assigned, chosenByPerson, type Judge } from './assigned';
import { captured } from './captured';
import { codeList } from './code-list';
import { defineSecret } from './define-secret';
import { afterFlag, nearby, secondArgument } from './nearby';
import { isWordLike, looksLikePassword } from './values';

const SAMPLE = ['Tulip19', 'Gravel'].join('!');

/** After a short name that has other meanings, prose and plain numbers count for nothing. */
const afterShortName: Judge = (value, assignment, text) => {
  const { link, delimited } = assignment;
  const isSure = link === 'tight' || (link === 'assigned' && delimited);
  if (link === 'beside' && !/\d/.test(value)) return -1;
  const isPlain = isWordLike(value) || /^[\d.,%/]+$|^\//.test(value);
  return (isPlain && (!isSure || /^\/|^.{0,3}$/.test(value))) || (/^(?:pass|fail|ok)/i.test(value) && isPlain)
    ? -1
    : chosenByPerson(value, assignment, text);
};

const afterCommand = (commands: string): ((text: string, at: number) => boolean) =>
  lookBehind(String.raw`\b(?:${commands})\b(?:[^\n|;]|\\\n){0,160}\s`);

const QUOTED = String.raw`(?:"([^"\n]{1,200})"|'([^'\n]{1,200})')`;
const ARGUMENT = String.raw`(?:${QUOTED}|([^\s"'-][^\s"'\x60]{1,200}))`;

const IN_COMMANDS: readonly Rule[] = [
  captured({ literals: ['-p'] }, ARGUMENT, afterCommand('mysql|mysqldump|mysqladmin|mariadb|7z')),
  captured({ literals: ['-p '] }, ARGUMENT, afterCommand('sshpass(?= -p)|(?:docker|podman|az|oc) login|mongo|mongosh')),
  captured({ literals: ['-P '] }, ARGUMENT, afterCommand('sqlcmd|bcp|mosquitto_[ps]ub')),
  captured({ literals: ['-a '] }, ARGUMENT, afterCommand('redis-cli')),
  captured(
    { literals: ['-u ', '--user ', '--proxy-user '] },
    String.raw`(?:"[^\s:"]{1,80}:([^"\n]{1,200})"|'[^\s:']{1,80}:([^'\n]{1,200})'|[^\s:]{1,80}:([^\s"'\x60]{1,200}))`,
    afterCommand('curl'),
  ),
  // Some APIs take their key as the user's name, with no password.
  captured({ literals: ['-u ', '--user '] }, String.raw`["']?([^\s:"']{10,200}):(?![^\s"'])`, afterCommand('curl')),
  captured({ words: ['convert to secure string'] }, ` (?:-String )?${QUOTED}`),
  captured(
    { words: ['echo', 'printf'] },
    String.raw` (?:-n )?${ARGUMENT} ?\|(?:[^\n|]{0,160}--password-stdin| ?sudo -S\b)`,
  ),
  // Oracle's `user/password`, and a line of PostgreSQL's password file.
  captured({ words: ['sqlplus'] }, String.raw`(?: -\w{1,10}){0,3} [\w$#]{1,40}/([^\s@"']{3,200})`),
  captured({ literals: [':5432:'] }, String.raw`[^\s:]{1,64}:[^\s:]{1,64}:(\S{3,200})`),
  captured({ words: ['requirepass', 'masterauth'] }, ` ${ARGUMENT}`),
  captured(
    { words: ['identified'] },
    String.raw`(?: (?:WITH|with|VIA) \S{1,40})? (?:(?:BY|by|AS|USING)(?: PASSWORD)? ${QUOTED}|(?<=IDENTIFIED )BY (?!(?:PASSWORD|VALUES|RANDOM|THE)\b)([\w$#]{3,128}))`,
  ),
  captured({ literals: ['pass:'] }, String.raw`(?<=-pass\w{0,4} pass:)([^\s"']{3,200})`),
  captured(
    { literals: ['-U ', '--user='] },
    String.raw`["']?[^\s%]{1,80}%([^\s"']{3,200})`,
    afterCommand('smbclient|rpcclient|net'),
  ),
  captured({ words: ['echo'] }, String.raw` ["']?[\w.-]{1,32}:([^\s"']{3,200})["']? ?\| ?(?:sudo )?chpasswd`),
];

const matchGluedName = backMatcher(
  '(?<=[A-Za-z]{2})(?<!BY|COM|SUR|TRES|by|com|sur|tres)(?:PASS(?:WORD|WD)?|pass(?:word|wd)?|PWD|pwd|SECRET|secret|TOKEN|token|APIKEY|apikey)',
);
const afterGluedName = assigned({
  names: '',
  judge: (value, assignment, text) =>
    assignment.link === 'tight' || looksLikePassword(value) ? afterShortName(value, assignment, text) : -1,
  confidence: 0.72,
});

/** `MYSQLPASS=…`: nothing shows where the last word of such a name starts, so it is read from its end. */
const gluedName: Rule = {
  on: { literals: ['=', ':'] },
  find(search, sign) {
    const end = sign - Number(codeAt(search.text, sign - 1) <= 39);
    const start = matchGluedName(search.text, end);
    return start < 0 ? 0 : afterGluedName.find(search, start, end);
  },
};

export const password = defineSecret({
  name: 'password',
  prefix: 'pw',
  label: 'password',
  description: 'A password in configuration, code, a command or prose. Its name stays visible.',
  rules: [
    assigned({
      names: labelsFor('password').concat(list('adgangskode, passord, salasana, şifre')).join(', '),
      judge: chosenByPerson,
      confidence: 0.85,
    }),
    assigned({
      names: 'pass, pwd, pw, psw, pswd, psk, clave',
      judge: afterShortName,
      confidence: 0.75,
      notAfter: /(?:boarding|bus|day|season|first|second|render|multi|palabra|will|to|you|we|can|and then)[ _-]?/i,
    }),
    captured(
      { words: list('is my password, was my password, is the password, is the wifi password, ist mein passwort') },
      String.raw`(?<=(?:^|\s)["']?((?=\S{0,63}\d)[^\s"']{6,64})["']? (?:is|was|ist) [A-Za-z ]{11,17})`,
    ),
    // The old one is found as assigned.
    captured(
      { words: list('password, passwort, kennwort') },
      String.raw` (?:from \S{3,64} to|von \S{3,64} (?:auf|zu)) (?:${QUOTED}|((?=\S{0,63}\d)(?=\S{0,63}[A-Za-z])\S{6,64}(?<![.,;])))`,
    ),
    // A user name and its password, as people jot them down.
    captured(
      { words: list('log in, logged in, sign in, credentials, creds, zugangsdaten, identifiants') },
      String.raw`(?::| is| are| sind| with| as| using| mit) [\w.@-]{2,64} ?/ ?((?=[^\s/]{0,63}\d)(?=[^\s/]{0,63}[A-Za-z])[^\s/]{6,64}(?<![.,;]))(?![^\s.,;])`,
    ),
    ...IN_COMMANDS,
    afterFlag,
    secondArgument,
    nearby(
      `password, passwd, passw, pwd, pw, bind pw, root pw, pass phrase, credential, credentials, log in, log on, sign in, auth
      authenticate, connect, connection, bind, mysqli, pdo, ftp, imap, wi fi begin, create user, add user, add login, to char array
      net use, net user, htpasswd, mysqladmin, smbpasswd, lftp, snmp server`,
      0.7,
    ),
    gluedName,
  ],
  examples: [
    `DB_PASSWORD=«${SAMPLE}$&»\nPORT=8080`,
    `The password is «${SAMPLE}» but it says incorrect.`,
    `Server=sql;User Id=app;Password=«${SAMPLE}»;Encrypt=True`,
    `The login is admin / «${SAMPLE}».`,
    `Log in with tbrandt / «${SAMPLE}». I changed my password from «old${SAMPLE}» to «${SAMPLE}?» today.`,
    `$pw = ConvertTo-SecureString "«${SAMPLE}»" -AsPlainText -Force`,
    `echo '«${SAMPLE}»' | docker login -u bo --password-stdin; echo "$TOKEN" | sudo -S ls`,
    'SMTP_PASS=«abcd efgh ijkl mnop»\nDB_PASS=«hunter22» npm run dev',
    'Mein Passwort lautet «Sonnenblume».',
    'password: "«blue horse staple»"',
    `mysql -u root -p«${SAMPLE}» shop; unrar x -p «${SAMPLE}» a.rar; openssl rsa -passin pass:«${SAMPLE}»`,
    `ftp.login("bo", "«sunflower»"); db = connect(host, 'bo', '«${SAMPLE}»', 'shop')`,
    `password: Optional[str] = "«${SAMPLE}»"\nlet password = env.PW ?? wrap('«${SAMPLE}»');`,
    `ALTER USER bo IDENTIFIED WITH md5 BY '«sunflower»'; LDAPBINDPASS=«${SAMPLE}»`,
    `<key>Password</key>\n<string>«${SAMPLE}»</string>`,
    { key: 'password', text: `«${SAMPLE} 7»` },
  ],
  nearMisses: {
    'DB_PASSWORD=${DB_PASSWORD}': 'a placeholder',
    'login(user: string, password: string)': 'a type',
    'The password is incorrect, so reset my password.': 'no value',
    'passwordMinLength: 1200': 'a setting',
    'mkdir -p Build2024; connect("db1.internal:5432", "utf8mb4"); password = hash(input, "sha256")': 'other arguments',
  },
});

const AFTER_VERB = String.raw`(?<=(?:[:=]|\b(?:is|was|to|ist|lautet|est|es)) )`;

/** A short code: right after its label, or a few words on after a verb. */
const codeAfter = (labels: string, code: string, notAfter?: RegExp): Rule[] => [
  labelled({
    labels: list(labels),
    pattern: new RegExp(`(?:${code})(?![.,/-]\\d)`),
    reach: 0,
    confidence: 0.8,
    notAfter,
  }),
  labelled({
    labels: list(labels),
    pattern: new RegExp(`${AFTER_VERB}(?:${code})`),
    reach: 6,
    confidence: 0.8,
    notAfter,
  }),
];

export const pin = defineSecret({
  name: 'pin',
  prefix: 'pin',
  label: 'PIN',
  description: 'The PIN of a card, phone or door.',
  rules: codeAfter(
    `pin, mpin, puk, pass code, geheimzahl, code secret, code confidentiel, door code, gate code, alarm code
    unlock code, lockbox code, digicode, 暗証番号`,
    String.raw`\d{4,8}|\d(?: \d){3,5}`,
  ),
  examples: ['My PIN is «4821».', 'The PIN for my debit card is «0093»', { key: 'pin', text: '«482193»' }],
  nearMisses: { 'Connect pin 13 to ground': 'hardware', 'Pin the 2024 release': 'the verb' },
});

export const oneTimeCode = defineSecret({
  name: 'one_time_code',
  prefix: 'otp',
  label: 'one-time code',
  description: 'A verification, two-factor or recovery code.',
  rules: [
    codeList,
    ...codeAfter(
      `otp, totp, 2fa, mfa, one time code, one time password, one time passcode, verification code, authentication code
    auth code, authenticator code, two factor code, login code, sign in code, sms code, access code, reset code
    recovery code, backup code, bestätigungs code, verifizierungs code, einmal code, einmal passwort, sms tan
    zugangs code, code d'accès, código de acceso, code de vérification, código de verificación, código de verificação, codice di verifica, 验证码, 認証コード`,
      String.raw`\d{3,4}[ -]\d{3,4}(?![ -]\d)|(?=[A-Za-z-]{0,9}\d)[A-Za-z\d]{4,5}(?:-[A-Za-z\d]{4,5}){1,3}|(?!20[1-3]\d\b)(?:G-)?\d{4,8}|(?=[A-Z]{0,6}\d)[A-Z\d]{6,10}`,
    ),
  ],
  examples: ['Your verification code is «482 913».', '«482913» is my OTP', 'recovery code: «a1b2c-3d4e5»'],
  nearMisses: { 'We rolled out 2FA in 2023.': 'a year' },
});

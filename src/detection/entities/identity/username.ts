import { labelsFor } from '../../languages';
import { defineEntity } from '../entity-type';
import { anyOf, keyed, list, type Rule } from '../rules';
import { codeAt, LETTERS, lookBehind, matcher } from '../rules/matching';

/** Accounts that belong to no one, placeholders, and the words of code and prose that follow a label. */
const NOBODY = new RegExp(
  `^(?:your|my|the|some|example|test)?[_-]?${anyOf(`
    user, users, user_?name, user1, name, login, me, you, admin, administrator, root, guest, default, public, shared, all
    ubuntu, ec2-user, runner, node, app, www, www-data, git, postgres, jenkins, vagrant, linuxbrew, anonymous, foo, x+
    string, str, text, varchar, null, none, nil, undefined, true, false, required, optional, email, value, await, new, index`)}$`,
  'i',
);

const NAME = `[${LETTERS}0-9_](?:[${LETTERS}0-9_.-]{0,38}[${LETTERS}0-9_])?`;
const matchName = matcher(NAME);
/** Windows allows spaces in the name; only a following backslash shows where such a name ends. */
const matchFolder = matcher(String.raw`${NAME}(?:(?: ${NAME}){1,2}(?=\\))?`);
const startsPath = lookBehind(/(?<![\w.}-])|\/(?:mnt\/[a-z]|c|var|usr|export)/);

const inHomeFolder: Rule = {
  on: { literals: ['/home/', '/Users/', '\\Users\\', '\\Users\\\\', '\\users\\', '\\Documents and Settings\\'] },
  find(search, start, nameStart) {
    const { text } = search;
    const end = codeAt(text, start) === 92 || startsPath(text, start) ? matchFolder(text, nameStart) : -1;
    if (end > 0 && !NOBODY.test(text.slice(nameStart, end))) search.report(nameStart, end, 0.8);
    return 0;
  },
};

const matchAssignment = matcher(/["']?(?: ?[:=] ?| (?:is|was|ist|lautet|est|es):? | (?=["'@]))["'`]?@?/);
const matchCodeOrEmail = matcher(/[([@]|:\/|\.\w/);
const VARIABLE = /^(?:this|self|req|request|process|os|config|user|data|props|args|form|params)\.|^[A-Z]+_[A-Z_]+$/;
const LOOKS_LIKE_HANDLE = /^(?=.*[A-Za-z]).*[\d_.]/;

/** After a label that is also an ordinary word, or after "is", only a name that is no plain word counts. */
function afterLabel(labels: string, plainWords: boolean): Rule {
  return {
    on: { words: list(labels) },
    find(search, _start, labelEnd) {
      const { text } = search;
      const start = matchAssignment(text, labelEnd);
      const end = start < 0 ? -1 : matchName(text, start);
      if (end - start < 3 || matchCodeOrEmail(text, end) > 0) return 0;
      const [joint, name] = [text.slice(labelEnd, start), text.slice(start, end)];
      if (NOBODY.test(name) || VARIABLE.test(name) || joint === ' = ') return 0;
      const endsClause = codeAt(text, end) !== 32 && !/(?:ed|ing|ong|en|id|ect|ble|ty|nk)$/.test(name);
      const isMarked = /["'@]$|^=$/.test(joint) || (plainWords && (/[:=]/.test(joint) || endsClause));
      if (isMarked || LOOKS_LIKE_HANDLE.test(name)) search.report(start, end, 0.65);
      return 0;
    },
  };
}

/** A login at a fixed place of a command or a log line. `before` runs from the end of the words to the name. */
function placed(words: string, before: RegExp, after: RegExp): Rule {
  const [skipBefore, matchAfter] = [matcher(before), matcher(after)];
  return {
    on: { words: list(words) },
    find(search, _start, wordsEnd) {
      const { text } = search;
      const start = skipBefore(text, wordsEnd);
      const end = start < 0 ? -1 : matchName(text, start);
      if (end - start > 2 && matchAfter(text, end) >= 0 && !NOBODY.test(text.slice(start, end)))
        search.report(start, end, 0.7);
      return 0;
    },
  };
}

const followsPersonalScheme = lookBehind(/(?:ssh|s?ftps?|scp|smtps?|imaps?|pop3s?|smb)/i);
const matchUrlUser = matcher(String.raw`(?:${NAME}(?:\\|%5C))?${NAME}(?=(?::(?!\d{1,5}[/?#,])[^\s"]{1,256}?)?@)`);
const matchUserDomain = matcher(/@[\w.-]{1,128}(?:@|:[^\s"/]{1,256}@)/);

/** The user of a database or a queue is mostly a service, so there only one that is spelt like a person counts. */
const inUrl: Rule = {
  on: { literals: ['://'] },
  find(search, colon, start) {
    const { text } = search;
    const end = matchUrlUser(text, start);
    if (end - start < 3 || matchUserDomain(text, end) > 0) return 0;
    const name = text.slice(start, end);
    const isPersonal = followsPersonalScheme(text, colon) || /^[a-z]+\.[a-z]+\d{0,4}$|\\|%/i.test(name);
    // "example.org:abc/?to=jo@…" has a host there.
    if (isPersonal && !NOBODY.test(name) && !/\.(?:com|org|net|io|de)$/.test(name)) search.report(start, end, 0.7);
    return 0;
  },
};

const USERNAME = labelsFor('username').join(', ');

export const username = defineEntity({
  name: 'username',
  prefix: 'usr',
  category: 'identity',
  level: 2,
  label: 'user name',
  description: 'A login or handle, after a label, in a URL or as the home folder in a path.',
  rules: [
    inHomeFolder,
    inUrl,
    placed('ssh, scp, sftp, rsync', /(?: \S{1,80}){0,6}? (?=[\w.-]{3,40}@)/, /@(?:\d|[\w-]{1,40}(?![\w.-]))/),
    placed('password for, publickey for, invalid user', / (?:invalid user )?/, / from \d/),
    placed('uid, sam account name', /=|: ?(?=[A-Za-z])/, /(?<=[A-Za-z]\d{0,4})(?:,\s?(?:ou|dc|cn)=|\r?\n|$)/i),
    afterLabel(USERNAME, true),
    afterLabel(
      'user, login, handle, twitter, instagram, insta, telegram, tiktok, discord, skype, benutzer, usuario, identifiant',
      false,
    ),
    keyed({
      keys: list(`${USERNAME}, login`),
      accepts: (value) => /^[^\s@]+$/.test(value) && !NOBODY.test(value),
      confidence: 0.7,
    }),
  ],
  examples: [
    'File "/home/«mkowalski»/app/main.py", /Users/«jo.ann»/Desktop',
    'C:\\Users\\«Jo Ann»\\AppData and "C:\\\\Users\\\\«jdoe»\\\\x"',
    'Username: «khill», user=«tater99», my username is «joann».',
    'My Instagram is @«jo_travels».',
    'ssh -p 22 «mhaddad»@bastion; Failed password for «ptanaka» from 10.0.0.4; dn: uid=«jbloggs»,ou=People',
    'ssh://«mhaddad»@bastion.example.org, postgres://«jo.hill»:${PASSWORD}@db/shop',
    { key: 'userName', text: '«khill»' },
  ],
  nearMisses: [
    { text: 'ssh://git@example.org/a.git, postgres://shop:${PASSWORD}@db/shop', why: 'services' },
    { text: '/home/runner/work, /Users/Shared, /home/$USER, example.com/home/news', why: "nobody's folders" },
    {
      text: 'username: string; username = form.get("x"); The username is wrong. User: hello there',
      why: 'code and prose',
    },
  ],
});

/** With a digit, and with a capital or a sign that the names of mailboxes seldom have. */
const PASSWORD = String.raw`(?=[^\s@]{0,63}\d)(?=[^\s@]{0,63}[A-Z!#$*^~])[^\s"'@:/<>]{6,64}`;

/**
 * Matches right after the `@` of `user:password@host` with no scheme, and captures the password. Only a port, or a user
 * that is an email address, tells that from a label before an address.
 */
export const BARE_LOGIN =
  String.raw`(?<=\w:(${PASSWORD})@)(?=[\w.-]{1,128}:\d{2,5}(?!\w))` +
  String.raw`|(?<=@[\w.-]{1,128}\.[a-z]{2,24}:(${PASSWORD})@)(?=\w)`;

import { defineEntity } from '../entity-type';
import { anyOf, keyed, list, type Rule } from '../rules';
import { backMatcher, codeAt, isDigit, matcher } from '../rules/matching';

const SCALE = anyOf(
  String.raw`million, billion, thousand, millionen, milliarden, millions, millones, mio\.?, mrd\.?, bn`,
);
const NUMBER = String.raw`(?:\d{1,3}(?:[,.' ]\d{3}(?!\d)|,\d\d(?=,\d)){1,5}|\d{1,12})(?:[.,]\d\d?(?!\d)|[.,]-)?(?: ?${SCALE}|[km])?`;

const matchAfter = matcher(String.raw` ?-?${NUMBER}(?![a-z\d])`, 'i');
const matchBefore = backMatcher(String.raw`(?<![\w.,])${NUMBER} ?`, 'i');

const CODES = 'usd, eur, gbp, chf, cad, aud, nzd, jpy, cny, inr, brl, mxn, sek, nok, dkk, pln, czk';
const NAMES = 'dollar, dollars, euro, euros, franken, francs, rupees, pesos, yen, yuan, 円, 元';

const besideCurrency: Rule = {
  on: { literals: list('$, €, £, ¥, ₹, ₽, ₩, ₺, US$, R$, A$, C$'), words: list(`${CODES}, ${NAMES}`) },
  find(search, start, end) {
    const { text } = search;
    const after = end - start <= 3 ? matchAfter(text, end) : -1;
    const numberFirst = after < 0 || (codeAt(text, end) === 32 && isDigit(codeAt(text, start - 2)));
    const before = numberFirst ? matchBefore(text, start) : -1;
    if (before >= 0) search.report(before, end, 0.85);
    // "$1" is as likely a parameter in a script or a query.
    else if (after > 0) search.report(start, after, after - start === 2 && text[start] === '$' ? 0.45 : 0.85);
    return 0;
  },
};

export const amount = defineEntity({
  name: 'amount',
  prefix: 'amt',
  category: 'financial',
  level: 3,
  label: 'amount',
  description: 'A sum of money with its currency, or under a key such as `salary`.',
  rules: [
    besideCurrency,
    keyed({
      keys: list('amount, salary, income, balance, wage, betrag, gehalt, montant, salaire, importe, salario'),
      accepts: (value) => /^[-(]?\d[\d,.' ]*(?:e[-+]?\d+|[-)])?$/i.test(value),
      confidence: 0.7,
    }),
  ],
  examples: [
    'It came to «$84.10», «£1,250», «€ 3.400,50», «R$ 20» and «$2.5 million».',
    "«1.299,00 €» oder «950 EUR» oder «CHF 1'200.-» oder «40 euros»",
    { key: 'annualSalary', text: '«84000»' },
  ],
  nearMisses: [{ text: 'SELECT $1, $name FROM euro', why: 'parameters' }],
});

import { formalityOf } from './formality';
import { genderOf, isGivenName } from './gender';

it.each([
  ['«Julia Schneider»', 'female'],
  ['ask «michael chen»', 'male'],
  ['«María José García»', 'female'],
  ['«José María García»', 'male'],
  ['«Schneider, Julia»', 'female'],
  ['«HALVORSEN/MARGARET»', 'female'],
  ['«Jean-Pierre Roux»', 'male'],
  ['«Sarah»', 'female'],
  ['Sehr geehrte Frau Prof. Dr. med. «Koch»', 'female'],
  ['an Herrn «Andrea Rossi»', 'male'],
  ['Dear Mr. «Kim»', 'male'],
  ['Bonjour M. «Dupont»', 'male'],
  ['«Mrs Thomas»', 'female'],
  ['Hallo,\nLiebe «Kim»', 'female'],
  ['Estimado «Cruz»', 'male'],
  ['Dr. «Maya Chen»', 'female'],
  ['I miss «Peter»', 'male'],
  ['Das sagte die Frau. «Peter» ging.', 'male'],
  ['«Andrea Rossi»', undefined],
  ['«Kim Larsen»', undefined],
  ['«Sasha»', undefined],
  ['«Jean Martin»', undefined],
  ['«Schneider»', undefined],
  ['«Jackson»', undefined],
  ['Dr. «Thomas»', undefined],
  ['«J. Martin»', undefined],
])('takes %j for %s', (marked, gender) => {
  const span = { start: marked.indexOf('«'), end: marked.indexOf('»') - 1 };
  expect(genderOf(marked.replace(/[«»]/g, ''), span)).toBe(gender);
});

it('tells first names from surnames', () => {
  const given = ['Julia', 'THOMAS', 'Priya', 'Anne-Sophie', 'Andrea', 'Jürgen'];
  expect([...given, 'Schneider', 'Smith', 'Lenk', 'García', 'table'].filter(isGivenName)).toEqual(given);
});

it.each([
  ['Können Sie mir Ihre Adresse nennen?', 'de', 'formal'],
  ['Kannst du mir deine Adresse geben?', 'de', 'informal'],
  ['Sie kommt morgen.', 'de', undefined],
  ['Pouvez-vous confirmer votre adresse ?', 'fr', 'formal'],
  ['Salut, tu viens au rendez-vous ?', 'fr', 'informal'],
  ['Vous êtes là ?', 'fr', 'formal'],
  ['¿Puede usted confirmarlo?', 'es', 'formal'],
  ['¿Puedes darme tu número?', 'es', 'informal'],
  ['Dear Ms Chen, we regret the delay.', 'en', 'formal'],
  ['Hey Tom, lunch?', 'en', 'informal'],
  [`${'The parcel is late. '.repeat(99)}Yours sincerely`, 'en', 'formal'],
  ['This is the history.', 'en', undefined],
  ['Dear Tom', 'th', undefined],
])('finds the formality of text %#', (text, language, formality) => {
  expect(formalityOf(text, language)).toBe(formality);
});

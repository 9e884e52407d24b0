import type { Language } from './language';

export const pl: Language = {
  code: 'pl',
  name: 'Polish',
  support: 'patterns',
  clues: {
    words: `i w z na nie się to do że jest o jak ale po co tak za od dla czy przez już tylko mam jestem mój moja moje
      mnie mi ja ty pan pani państwo są był było będzie może bardzo proszę dziękuję dzień dobry cześć witam pozdrawiam
      szanowny szanowna faktura zamówienie nazywam jeszcze gdzie kiedy oraz tego który która pomocy a`,
    letters: 'ąćęłńśźżó',
    endings: 'ego ych nie ści owa owy ami',
  },
  words: { femaleTitles: '?!pani', weakTitles: '!pan', nameKeys: 'nazwisko imie' },
  labels: {
    date_of_birth: 'data urodzenia',
    postal_code: 'kod pocztowy',
    password: 'hasło',
    passport: 'paszport, paszportu',
    drivers_license: 'prawo jazdy, prawa jazdy',
  },
};

import type { Language } from './language';

export const it: Language = {
  code: 'it',
  name: 'Italian',
  support: 'patterns',
  clues: {
    words: `il lo la i gli le di del della dei delle che e è in un una per non con su sono da dal al alla nel nella si
      mi ti ci ma come anche più questo questa ho ha hanno abbiamo mio mia suo sua io tu lei noi a l perché quando
      dove ciao grazie buongiorno buonasera salve gentile cordiali saluti favore signor signora fattura ordine vorrei
      posso può chiamo oggi domani ancora stato essere molto bisogno aiuto`,
    letters: 'àèìòù',
    endings: 'one oni ato ata ità tto tti nte nto gli are amo',
  },
  honorifics: { female: 'Sig.ra', male: 'Sig.' },
  formality: {
    formal: '(?<=[a-z,] )Lei|Gentile|Egregio|Signora?|[Cc]ordiali saluti',
    informal: '[Tt](?:u|i|uo|ua)|[Cc]iao|[Pp]uoi',
  },
  months: `gennaio gen, febbraio, marzo, aprile, maggio mag, giugno giu, luglio lug, agosto, settembre set
    ottobre ott, novembre, dicembre`,
  words: {
    femaleTitles: 'signora dottoressa',
    maleTitles: 'signor signore',
    neutralTitles: 'dott.',
    weakTitles: 'sig. sig.ra. sig.na. dott.ssa. prof.ssa. dottor dottore professore professoressa avv.',
    femaleSalutations: 'cara',
    maleSalutations: 'caro',
    particles: 'della di da',
    beforeNamesakes: 'via piazza',
    legalForms: 'Srl SRL SpA',
    dottedLegalForms: 'S.p.A. S.r.l.',
    nameKeys: 'cognome',
    bareNameKeys: 'nome',
    companyKeys: 'azienda',
    placeKeys: 'citta',
  },
  phrases: {
    amCalled: 'chiamo',
    amCalledPronouns: 'mi',
    greetings: 'ciao',
    closings: 'saluti',
    formalOpenings: 'gentile',
  },
  labels: {
    phone: 'cellulare',
    phone_verbs: 'chiamare, chiamami, mio numero',
    date_of_birth: 'data di nascita',
    birth_verbs: 'nato, nata, nascita',
    address: 'indirizzo',
    address_keys: 'indirizzo',
    postal_code: 'codice postale',
    username: 'nome utente',
    passport: 'passaporto',
    drivers_license: 'patente di guida',
    bank_account: 'conto corrente',
    customer_id: 'codice cliente',
    health_id: 'cartella clinica',
    order: 'ordine',
  },
};

import type { Language } from './language';

export const nl: Language = {
  code: 'nl',
  name: 'Dutch',
  support: 'patterns',
  clues: {
    words: `de het een en van in is dat op te zijn voor met die niet aan er om ook als dan maar bij of uit nog naar ik
      je jij u uw we wij hij ze zij mijn me mij ons heb hebt heeft hebben ben was wordt werd kan kunt kun wil graag
      geen wat waar hoe deze dit door over hallo hoi bedankt dank alstublieft beste geachte groet groeten vriendelijke
      meneer mevrouw factuur bestelling vandaag morgen naam goedemorgen ja nee`,
    letters: 'ë',
    endings: 'ijk eid gen ten ijn aar tje',
  },
  honorifics: { female: 'mevrouw', male: 'meneer' },
  formality: { formal: '[Uu]w?|Geachte|[Mm]evrouw|[Mm]eneer', informal: '[Jj](?:e|ij|ou|ouw|ullie)|Hoi|[Gg]roetjes' },
  months: 'januari, februari, maart mrt, april, mei, juni, juli, augustus, september, oktober, november, december',
  words: {
    femaleTitles: 'mevrouw mevr.',
    maleTitles: 'meneer dhr.',
    weakTitles: '!heer drs. !ir.',
    particles: 'van der den de ten ter',
    dottedLegalForms: 'B.V. N.V.',
    doubtfulLegalForms: 'BV NV',
    nameKeys: 'voornaam achternaam',
    bareNameKeys: 'naam',
    companyKeys: 'bedrijf',
    placeKeys: 'woonplaats',
  },
  phrases: {
    nameIs: 'naam is',
    nameOwners: 'mijn',
    amCalled: 'heet',
    amCalledPronouns: 'ik',
    greetings: 'hoi',
    greetingAdjectives: 'beste',
    closings: 'groet, groeten',
    formalOpenings: 'geachte',
    otherOpenings: 'beste',
  },
  labels: {
    phone: 'telefoon, mobiel, gsm',
    phone_verbs: 'bel, bellen, bereikbaar, mijn nummer',
    date_of_birth: 'geboorte datum',
    birth_verbs: 'verjaardag',
    address: 'adres',
    address_keys: 'adres, straat',
    password: 'wachtwoord',
    username: 'gebruikers naam',
    passport: 'paspoort, paspoort nummer',
    drivers_license: 'rijbewijs, rijbewijs nummer',
    bank_account: 'rekening nummer',
    customer_id: 'klant nummer',
    health_id: 'patient nummer',
    order: 'bestelling, bestel',
  },
};

import type { Language } from './language';

export const de: Language = {
  code: 'de',
  name: 'German',
  support: 'full',
  clues: {
    words: `der die das und in den von zu mit sich des auf für ist im dem nicht ein eine als auch es an werden aus er
      hat dass sie nach wird bei einer um am sind noch wie einem über einen so zum war haben nur oder aber vor zur bis
      mehr durch man ich du wir ihr ihre ihren ihnen mein meine meinen meiner mir mich dir dich dein deine uns unser
      unsere bin habe kann können kannst wurde kein keine was wo wann warum wenn schon sehr bitte danke hallo guten
      geehrte geehrter liebe lieber grüße grüßen gruß freundlichen vielen dank herr herrn frau ja nein heute morgen
      rechnung bestellung kunde kundin konto hilfe möchte brauche unter wegen heiße diese dieser seit gibt geht will
      also tag wohnt schreiben kontaktieren zwischen gegen`,
    letters: 'äöüß',
    endings: 'ung gen ten hen ich sch eit cht ben ßen che ert ige',
  },
  honorifics: { female: 'Frau', male: 'Herr' },
  formality: {
    // At the start of a sentence, "Sie" and "Ihr" may mean "she" and "her".
    formal: '(?<=[a-zäöüß,] )(?:Sie|Ihr(?:e[mnrs]?)?)|Ihnen|geehrter?|Herrn?|Frau|freundlichen Grüßen',
    informal: '[Dd](?:u|ir|ich|ein(?:e[mnrs]?)?)|[Ee]u(?:ch|er|re)|Hi|Hey|Moin|Servus|Liebe Grüße|LG',
  },
  months: `januar jan jänner, februar feb, märz mär maerz maer, april apr, mai, juni jun, juli jul, august aug
    september sept sep, oktober okt, november nov, dezember dez`,
  numerals: {
    low: `null eins zwei drei vier fünf sechs sieben acht neun zehn elf zwölf dreizehn vierzehn fünfzehn sechzehn
      siebzehn achtzehn neunzehn`,
    tens: 'zwanzig dreißig vierzig fünfzig sechzig siebzig achtzig neunzig',
    join: (ten, unit) => [`${unit === 'eins' ? 'ein' : unit}und${ten}`],
    more: { zwo: '2' },
  },
  words: {
    femaleTitles: '-frau fräulein ?+tante',
    maleTitles: '-herr -herrn ?hr. ?+onkel',
    neutralTitles: '?professorin -?doktor ?ing. ?fr.',
    weakTitles: '!mag. habil. doktorin pfarrer',
    degrees: 'med dent vet rer nat phil jur h.c dipl',
    femaleSalutations: 'liebe geehrte',
    maleSalutations: 'lieber geehrter',
    particles: 'von der zu vom',
    parsedParticles: 'zur',
    trailingWords: 'von der und zu',
    neverNames: `der die das den dem des ein eine einer und oder aber ich du er sie es wir ihr ihre ist sind war hat
      habe haben mit von vom zu zum zur im für auf aus bei nach nicht kein bitte danke hallo vielen alle zusammen
      damen herren leute montag dienstag mittwoch donnerstag samstag kollege kollegin`,
    afterNamesakes: 'gmbh straße strasse str platz weg allee schule gymnasium stiftung',
    beforeNamesakes: 'sankt',
    nameLikeMonths: 'januar juni juli mai',
    addressing: 'hallo danke gruß grüße grüßen',
    determiners: `der die das den dem des ein eine einen einem einer eines im am zum zur beim vom ins kein keine mein
      meine unser unsere dieser diese diesen jeden`,
    verbsAfterNames: 'sagte sagt schrieb schreibt meinte meint fragte rief',
    auxiliaries: 'hat ist war wird kann',
    beforeDates: 'seit bis ab anfang ende',
    legalForms: 'GmbH gGmbH GMBH Gmbh mbH KGaA OHG GbR',
    dottedLegalForms: 'e.V. e.K.',
    doubtfulLegalForms: 'AG KG UG SE',
    beforeCompanies: 'die der das den dem eine einer bei von für mit an firma fa',
    nameKeys: 'vorname vornamen nachname familienname geburtsname zuname rufname',
    roleKeys: `kunde kunden kundin patientin patienten mitarbeiter mitarbeiterin ansprechpartner ansprechpartnerin
      kontaktperson kontoinhaber kontoinhaberin inhaber autor autorin verfasser empfanger absender bearbeiter
      sachbearbeiter arzt arztin mieter mieterin teilnehmer antragsteller versicherter geschaftsfuhrer unterschrift`,
    looseRoleKeys: 'von an kontakt verantwortlich',
    companyKeys: 'firma firmen unternehmen arbeitgeber lieferant',
    placeKeys: 'ort stadt wohnort geburtsort',
    loosePlaceKeys: 'land bundesland standort',
    thingKeys: 'produkt artikel datei projekt',
    keyJoiners: 'des der',
    stockHeaders: 'artikelnummer artikelnr',
    productHeaders: 'artikel bezeichnung produkt',
    personalHeaders: 'emailadresse telefon telefonnummer mobil handy geburtsdatum geburtstag',
    otherHeaders: 'adresse anschrift strasse straße plz ort stadt wohnort firma passwort',
    stopWords: `am auf das dem den der des die ein eine einen er es fur hat ich im ist mit sie sind uber und von wann
      warum welche wer wie wo zu`,
  },
  phrases: {
    nameIs: 'name ist, name lautet, vorname ist, nachname ist',
    nameOwners: 'mein, ihr, sein',
    amCalled: 'heiße, heisse',
    amCalledPronouns: 'ich',
    am: 'bin, bin die, bin der',
    amPronouns: 'ich',
    introductions: 'hier ist, hier spricht, namens, kollege, kollegin, tochter, sohn',
    greetings: 'hallo, moin, servus',
    greetingAdjectives: 'liebe, lieber',
    timesOfDay: 'tag, morgen, abend',
    goodWishes: 'guten',
    careOf: 'z\\. ?hd, zu händen',
    courtesies: 'hallo, danke, dank, grüße, gruß, lg, vg',
    closings: 'grüße, grüßen, grüsse, grüssen, gruß, gruss, danke, dank, mfg, lg, vg',
    formalOpenings: 'sehr geehrte[rs]?',
    otherOpenings: 'liebe[rs]?, hallo, guten (?:tag|morgen|abend)',
    possessives: 'ihre?[nm]?, deine?[nm]?',
    articles: 'die, das, den',
    fieldEnds: `bitte, damit, zur, zum, für, an, ein, mit, nennen, geben, angeben, eingeben, mitteilen, bestätigen
      sagen`,
    requests: `wie (?:lautet|lauten|ist), was ist, nenn\\w*, geben?, gib, angeben, eingeben, (?:mit)?teilen
      best[äa]tig\\w*, brauche\\w*, ben[öo]tig\\w*`,
    questionOpeners: 'und',
    conjunctions: 'und, oder, sowie',
    asksForName: 'mit wem spreche, wie hei(?:ß|ss)(?:en sie|t du)',
    asksForBirthDate: 'wann (?:sind sie|bist du) geboren',
    fillers: 'ja, klar, gerne?, natürlich, das ist',
  },
  labels: {
    phone: 'telefon, fon, handy, mobil, festnetz, ruf nummer, durchwahl',
    phone_verbs: 'anrufen, rufen, ruf, erreichen, erreichbar, ruckruf, meine nummer',
    date_of_birth: 'geburts datum, geburtstag, geb datum',
    birth_verbs: 'geboren, geb',
    address: 'wohne, wohnt, wohnhaft, anschrift',
    address_keys: 'straße, strasse, anschrift, adresse',
    postal_code: 'plz, postleitzahl',
    password: 'passwort, kennwort, zugangs passwort, start passwort, sicherheits antwort',
    username: 'benutzer name, nutzer name, anmelde name',
    passport: 'reisepass, reisepass nummer, reisepass nr, pass nummer, pass nr',
    drivers_license: 'führerschein, führerschein nummer, führerschein nr, fuehrerschein',
    bank_account: 'konto nummer, konto nr, bank konto',
    customer_id: `kunden nummer, kunden nr, kunden id, kd nr, vertrags nummer, mitglieds nummer, versicherungs nummer
      versicherungs nr, versicherungsschein nummer, versicherungsschein nr, vertrags nr, mitglieds nr, policen nummer
      policen nr, zahler nummer, zahler nr, mandats referenz, schaden nummer, schaden nr`,
    health_id: `patienten nummer, patienten nr, patienten id, fall nummer, fall nr, versicherten nummer
      versicherten nr, pat id, pat nr`,
    order: 'bestellung, bestell, auftrag, auftrags',
  },
};

import type { Language } from './language';

export const sv: Language = {
  code: 'sv',
  name: 'Swedish',
  support: 'patterns',
  clues: {
    words: `och i att det som en på är av för med till den har de inte om ett han hon men var jag du vi ni sig från så
      kan man när ska skulle min mitt mina din mig dig vad hur varför här också eller efter hej tack hälsningar
      vänliga snälla faktura beställning heter idag behöver vill hjälp ja nej`,
    letters: 'åäö',
    endings: 'rna gen ade igt kte',
  },
  words: { doubtfulLegalForms: 'AB', nameKeys: 'efternamn fornamn', bareNameKeys: 'namn' },
  phrases: { greetings: 'hej' },
  labels: { password: 'lösenord', drivers_license: 'körkort' },
};

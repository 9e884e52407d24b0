import { labelsFor } from '../../languages';
import { defineEntity } from '../entity-type';
import { keyed, list } from '../rules';
import { CUED_ADDRESSES } from './address-cues';
import { compoundStreet } from './compound-streets';
import { CONTINENTAL_STREETS } from './continental-streets';
import { ENGLISH_STREETS } from './english-streets';

const underKey = keyed({
  keys: labelsFor('address_keys'),
  exceptKeys: /(?:ip|v[46]|mac|mail|web|wallet|contract|remote|server|host|bind|listen|memory|base|token)[\W_]?ad/i,
  // Not an email address, a link, a host or a wallet.
  accepts: (value) => /\p{L}/u.test(value) && !/@|:\/\/|^(?=[!-~]*$).*?[.:].|^\w{25,}$|^localhost$/.test(value),
  maxLength: 200,
});

const houseNumber = keyed({
  keys: list('house number, house no, street number, haus nummer, haus nr, huis nummer'),
  accepts: (value) => /\d/.test(value),
});

export const address = defineEntity({
  name: 'address',
  prefix: 'a',
  category: 'geographic',
  level: 2,
  label: 'address',
  description: 'A street address or post box, with the unit, town and postcode that follow it.',
  canonical: (value) =>
    value
      .toLowerCase()
      .replace(/[\s,.]+/g, ' ')
      .trim(),
  rules: [...ENGLISH_STREETS, compoundStreet, ...CONTINENTAL_STREETS, ...CUED_ADDRESSES, underKey, houseNumber],
  examples: [
    'Ship it to «4827 N Tamarack Hollow Dr, Apt 12C, Dayton, OH 45417-2206» and ask for a signature.',
    'Send it to «123 Main Street» please, not «221B Baker St, London NW1 6XE».',
    '«1600 Pennsylvania Ave NW, Washington, DC 20500, USA» or «350 W. 42nd St., Suite 900, New York, NY»',
    'Keys to:\n«Flat 3, 58 Larkspindle Close\nLeeds\nLS6 4QT»\nRecorded delivery please.',
    '«12 OAK AVE APT 4\nST. LOUIS MO 63101»',
    'i live at «42 elm court» now, before that «9 maple st, springfield il 62704»',
    'Meet at «8667 Herman Forges» or «350 Broadway» or «88 Highway 61».',
    '«24 Sussex Drive, Ottawa, ON K1M 1M4»; «3/58 George St, Sydney NSW 2000»',
    'Write to «4 Kingsway, London WC2B 6AN» or «P.O. Box 1142, Boise, ID 83701».',
    '«PSC 1234, Box 5678\nAPO AE 09012»',
    'Ich wohne in der «Erlenkampstr. 47b, 34127 Kassel» und brauche Hilfe.',
    '«Berliner Straße 5», «Karl-Marx-Allee 90 a, 60311 Frankfurt am Main», «Am Markt 3, 34127 Kassel»',
    '«Innerer Ring 12», «mittlerer ring 4, 80331 münchen»',
    'wohne in der «hauptstraße 12, 10115 berlin» seit mai',
    'au «36 bis rue des Glycines-Bleues, 44300 Nantes», avant jeudi, ou «5, place de la République»',
    "j'habite «12 rue de la paix» depuis mai",
    '«Calle Virgen del Rocío, 19, 2º D, 28041 Madrid»; «C/ Diego de León 62»; «Avda. de França, s/n»',
    '«Calle de Sinesio delgado 6, 10B»; «Ronda Cendea, 58-2ºC 31010 Barañain»; «C/ Diputació 345, 2º-1ª, 08009 Barcelona»',
    'Abito in «via Giuseppe Verdi 14, 20121 Milano (MI)».',
    '«Keizersgracht 123-2, 1015 CJ Amsterdam» en «Postbus 90, 2501 CB Den Haag»',
    '«Rose Cottage, Mill Lane, Little Snoring NR21 0AA»; «One Harbour Way, Redmond, WA 98052»; «Skólavegur 12, Apt. 4»',
    '«15 rue du 8 Mai 1945, 93200 Saint-Denis»; «Straße des 17. Juni 135, 10623 Berlin»; «Van Baerlestraat 27-H»',
    'Address: «7 Kloof Nek, Cape Town»',
    '«12 Main St»\n45417\tBob',
    { key: 'Straße, Hausnummer', text: '«Im Winkel 2»' },
    { key: 'Hausnr.', text: '«4a»' },
    { key: 'address_line_1', text: '«The Old Rectory»' },
  ],
  nearMisses: [
    { text: 'It is a 5 minute drive, with 2 cars on the road and 3 hard drives.', why: 'counts' },
    { text: 'At 5 PM Dr. Lee toured the 2012 Olympic Park.', why: 'a time and a year' },
    { text: 'Chapter 11 Main Points; 3 Easy Ways to Win; a 500 GB Hard Drive; 9 Supreme Court judges', why: 'titles' },
    { text: 'We paid via PayPal 3 days ago. Monitoring 24 hosts, in C/C++ 17.', why: 'English words' },
    { text: 'Please ring 999, or ring 202-555-0164. Never ring 020 7946 0381.', why: 'the verb' },
    { text: 'Er kam auf Platz 3, am Arbeitsplatz 4, Bahnsteig 7.', why: 'German nouns' },
    { key: 'walletAddress', text: 'main wallet', why: 'another kind of address' },
  ],
});

import fc from 'fast-check';
import { scanNames } from '.';

const BRACKETS = { person: '«»', company: '‹›', location: '⟦⟧' };

/** The text with every finding in its type's brackets. */
function marked(text, hints = {}) {
  return scanNames(text, { language: 'en', threshold: 0.5, ...hints }).reduceRight((result, { type, start, end }) => {
    const [open, close] = BRACKETS[type];
    return result.slice(0, start) + open + result.slice(start, end) + close + result.slice(end);
  }, text);
}

const unmarked = (text) => text.replace(/[«»‹›⟦⟧]/g, '');
const lines = (text) =>
  text
    .split('\n')
    .map((line) => line.trim().replaceAll('⏎', '\n'))
    .filter(Boolean);

const CASES = {
  titles: `
    Dr. «Maya Chen» signed the form.
    Please ask Mr «Okonkwo-Baptiste» or Mrs. «Green» at the desk.
    Sehr geehrte Frau Prof. Dr. med. «Oberländer», anbei der Befund.
    Wir haben Herrn «Koch» und Frau «von Arnsberg» informiert.
    Mme «Lefèvre» et M. «Dupont» sont absents.
    La Sra. «García de la Vega» y el Dr. «Íñigo Zubizarreta» llegan hoy.
    can u tell mr «patel» im late
    CARDHOLDER: MR «J P THISTLEWOOD» EXP 04/27
    Guten Tag, Herr Doktor, Frau Kollegin und Señor Presidente.
    PAGING DR «WHITAKER» TO WARD 4
    Ms. «O'Halloran»'s file is with Miss «Thornton».
    Mr. «J. R. Hartley» and Dr «al-Rashid» agree.
    The letter was signed by «T. Whitaker» on Monday.
    MS Teams took 200 ms longer than the DR plan allows.
    We are hiring a Sr. Software Engineer.
    Send it to 12 Elm Dr. Springfield is far.
    Die Frau hat dem Herrn Geld gegeben.
    Thank you, Mr. President. I miss Paris.
    Vive en la Calle del Dr. Esquerdo, 46.`,
  introductions: `
    hi my name is «rebecca thornbury» and i cant log in
    my name is «will smith», order is late
    MY NAME IS «DEREK ABERNATHY» AND I WANT A REFUND
    My name is «Xolani Mbekizeli» and I need help.
    Hi, I'm «Ada», and my parcel is late.
    hey im «priya», new here
    Hello, this is «Marcus» from accounts.
    ich heiße «jürgen brandstätter» und habe eine frage
    Mein Name ist «Anke Vogel».
    Bonjour, je m'appelle «Hélène Lefèvre».
    hola, me llamo «lucía fernández» y tengo un problema
    My wife «Ingeborg» is coming, so ask «Lorenzo».
    Soy «Mateo» y necesito ayuda.
    My name is spelled wrong on the ticket.
    my name is not on the list
    I'm Canadian, I am Happy and this is Sparta.
    Ich bin Student und fahre im August nach Rom.
    The file name is Report and the host name is Zeus.`,
  labels: `
    Name: «Otto Lenk»⏎Date: 3 May
    Patient: «Otto Lenk» DOB: 1 May 1950
    Nombre: «Anna».⏎Apellidos: «Khantuck Rubio».
    Nom : «DUPONT»⏎Prénom : «Marie-Claire»
    Vorname: «Jörg»⏎Nachname: «Fischer»
    **Full name:** «Siobhán Ní Bhriain»
    Name of patient: «Lindgren, Beatrix»
    Kundenname: «Yusuf Demirtaş»
    Emergency contact: «Maria Santos» (sister)
    Attendees: «Tom», «Anna Berg» and «Priya»
    | Surname | «Brack» |⏎Name\t«Evander Quill»⏎<td>Patient</td><td>«Tove Blixtrud»</td>
    Name | Price | Surname | Title
    Assigned to: «Kofi Mensah»
    Surname:      «Brack»
    PASSENGER: «HALVORSEN/MARGARET» SEAT 14C
    1.«OKAFOR/DANIEL» MR 2.«SMITH/JANEMRS»
    Name: N/A⏎Surname: unknown⏎First name: \${name}⏎Patient: {{person:p_001}}
    First name: Required⏎Last name: [your name]
    Product name: Aurora Lamp⏎File name: Budget
    Customer: Where is my order?⏎Agent: Let me check.
    name: Build and test⏎author: dependabot
    INPUT/OUTPUT AND/OR TCP/IP ERROR/WARNING`,
  data: `
    {"first_name":"«Ottilie»","last_name":"«Brack»","plan":"Premium"}
    {\\"givenName\\": \\"«Zbigniew»\\", \\"familyName\\": \\"«de la Cruz»\\"}
    {'surname': '«young»', 'name': '«Aisha Farouk»'}
    {"product": {"name": "Victoria"}, "customer": {"name": "«Tove Blixtrud»"}}
    WHERE last_name = '«O'Brien»' AND active
    level=warn customer_name="«Dmitri Voloshin»" amount=42.50
    /signup?first_name=«Ingrid»&last_name=«Solheim»&plan=pro
    <FirstName>«Kelechi»</FirstName><ns:surname>«Abara»</ns:surname><title>Nurse</title>
    <author role="editor">«Gideon Prewitt»</author>
    last_name: «Penhaligon»⏎city: ⟦Bad Tölz⟧⏎employer: ‹Northwind Traders›
    const firstName = user.profile.lastName ?? getDisplayName(account);
    interface User { firstName: string; lastName: String; name: Name }
    first_name = models.CharField(max_length=30)
    {"firstName": "First name", "lastName": "This field is required.", "name": "get_weather"}
    { name: 'no-sync' }, { name: 'fastify-cors' }, { name: 'foo' }
    <input name="email"><name>spring-core</name>
    {"state": "active", "region": "us-east-1", "location": "/tmp/out"}`,
  'full names': `
    Contact «Julia Schneider» at the office.
    The report was drafted by «Maarten van der Hoeven» over the summer.
    Please add «Anne-Sophie Whitlock-Baines» to the list.
    Ask «Niamh O'Halloran» or «Sean McAllister».
    Our tenant, «Nguyễn Thị Hạnh», met «Mohammed bin Rashid».
    The shift is covered by «Oluwaseun Adeyinka» this week.
    «Will Hartigan» will chair, so tell «April Sandoval».
    «John F. Kennedy» met «María José García Márquez» on Monday.
    Le dossier de «Jean DUPONT» est prêt.
    REFUND FOR «MARGARET HALVORSEN» APPROVED
    Gestern hat «Julia Schneider» Unterlagen geschickt.
    The keys were handed to «Cordelia»⏎«Fairbanks», who left.
    «Julia Schneider»\t«Tom Baker»\t
    Grant access first. Bill the client. Mark Julia as absent.
    Sales dipped in April, recovered in May and peaked in August.
    Der Koch hat im Sommer frischen Fisch beim Fischer gekauft.
    Turn into Rosa Parks Avenue, then rue Victor Hugo, towards San Luis Obispo.
    We flew from Los Angeles to Rio de Janeiro on Christmas Day.`,
  messages: `
    Hi «Tom», thanks for writing.
    Hello «Will»,⏎Will you come?
    Dear Customer, Hi team, Hello World! Dear Sir or Madam,
    Hi «Anna» and «Lars», Mark the date.
    hey «sarah» can you check
    Liebe «Solveig», guten Morgen «Jonas»!
    Hola «Ximena»: gracias, «Pablo».
    Sehr geehrte Damen und Herren, hallo zusammen, bonjour Madame.
    Best regards,⏎«Fenella»⏎--⏎«Fenella Drummond» | Office Manager
    Mit freundlichen Grüßen⏎⏎«Wiebke Tannhäuser»⏎Vertrieb
    Cordialement,⏎«Théo»
    Thanks,⏎Customer Support
    Thanks.⏎Please reply soon.
    From: "«Lindgren, Beatrix»" <bl@example.com>⏎To: «Osric Pemberton» <op@example.org>, «Ade Bankole» <a@example.org>
    On Monday, «Tamsin Quillfeather» <tq@example.com> wrote:
    From: Billing Team <billing@example.com>⏎To: GitHub <noreply@example.com>
    [09:14] «Desmond»: is it fixed⏎[09:15] «Ayesha»: not yet
    12/03/24, 09:14 - «Mark»: on my way
    «Lorenzo»: any news?⏎Note: none yet⏎Max: 100
    [09:14] Error: disk full⏎[09:15] INFO: retrying`,
  companies: `
    The invoice is from ‹Acme Analytics Inc›. this time.
    Die Rechnung der ‹Müller & Söhne GmbH & Co. KG› ist offen.
    Email ‹Globex, LLC› or ‹Thomas Cook Ltd› today.
    Le contrat avec ‹Boulangerie Lenoir SARL› et ‹Telefónica S.A.› est signé.
    Die ‹Deutsche Bahn AG› und die Firma ‹Zeppelin AG› liefern.
    Company: ‹Initech›⏎City: ⟦Frankfurt am Main⟧⏎Country: ⟦Germany⟧
    My iPhone SE weighs 1 KG in Adelaide SA. Time is Limited.`,
  tables: `
    id,surname,forename,role⏎1,«Penhaligon»,«Rosalind»,Nurse⏎2,«Abara»,«Kelechi»,Pharmacist
    Staff list;;⏎Nachname;Vorname;Ort\r⏎«Koch»;«Uwe»;⟦Ulm⟧\r⏎«Sommer»;;⟦Bad Ems⟧\r⏎end
    "Full name","Company"⏎"«Brack, Ottilie»","‹Initech›"⏎"N/A","none"
    First name\tLast name\tNote⏎«Hope»\t«Winter»\t⏎«Ade»\t«Bankole»\tCall back
    | Owner | Task |⏎|---|---|⏎| «Gideon Prewitt» | Renew the lease |⏎| «Sunniva Aldous» | Order toner |⏎| Finance | Pay |
    | Name | Type |⏎|:--|--:|⏎| timeout | number |⏎| Retry Count | number |
    sku,product name,price⏎1,Victoria Sponge,4⏎2,Aurora,9`,
};

describe.each(Object.entries(CASES))('%s', (_, cases) => {
  it.each(lines(cases))('%j', (expected) => expect(marked(unmarked(expected))).toBe(expected));
});

describe('a whole value under a key', () => {
  it.each([
    ['firstName', undefined, '«Hope»'],
    ['billing_last_name', undefined, ' «van der berg» '],
    ['SURNAME', undefined, '«ZYXWOOD»'],
    ['Nachname', undefined, '«Koch»'],
    ['Prénom', undefined, '«Éloïse»'],
    ['full_name', undefined, 'Dr. «Quill Featherstone-Haugh»'],
    ['last_name', undefined, '«山田»'],
    ['author', undefined, '«Иван Петров»'],
    ['author', undefined, '«jane doe»'],
    ['name', 'customer', '«Tove Blixtrud»'],
    ['name', 'employees', '«王伟»'],
    ['name', undefined, '«Priya»'],
    ['name', 'customer', '‹Initech GmbH›'],
    ['name', 'company', '‹Initech›'],
    ['employer', undefined, '‹Bank of the West›'],
    ['shippingCity', undefined, '⟦St. Ives⟧'],
    ['name', 'product', 'Victoria'],
    ['name', undefined, 'Wireless Mouse'],
    ['name', undefined, 'nginx'],
    ['fileName', undefined, 'Julia'],
    ['author', undefined, 'system'],
    ['owner', undefined, 'Platform Team'],
    ['first_name', undefined, '{{person:p_001}}'],
    ['first_name', undefined, 'N/A'],
    ['last_name', undefined, 'Dr. '],
    ['last_name', undefined, ''],
    ['last_name', undefined, "can't be blank"],
    ['state', undefined, 'Open'],
    ['constructor', '__proto__', 'Julia'],
  ])('%s in %s: %j', (key, parentKey, expected) => {
    expect(marked(unmarked(expected), { key, parentKey })).toBe(expected);
  });
});

it('keeps only the surest findings under a high threshold', () => {
  expect(marked('Mr Lenk met Julia Schneider.', { threshold: 0.9 })).toBe('Mr «Lenk» met Julia Schneider.');
});

it('gives ordered spans that are in bounds, unpadded and never cross a tab or line break', () => {
  const pieces = [
    ...Object.values(CASES).flatMap((cases) => unmarked(cases).split(/(?<=[ :,"])/)),
    ...'\t\n\r"|😊\ud800',
  ];
  const texts = fc.array(fc.oneof(fc.constantFrom(...pieces), fc.constantFrom(...'\t\n ')), { maxLength: 30 });
  const keys = fc.constantFrom(undefined, 'lastName', 'author', 'company', 'city');
  const property = fc.property(texts, keys, (parts, key) => {
    const text = parts.join('');
    let previousEnd = 0;
    for (const { start, end } of scanNames(text, { language: 'en', threshold: 0, key })) {
      expect(text.slice(start, end)).toMatch(/^\S(?:[^\t\r\n]*\S)?$/);
      expect(start >= 0 && end > previousEnd && end <= text.length).toBe(true);
      previousEnd = end;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

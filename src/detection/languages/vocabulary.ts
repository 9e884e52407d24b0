interface Clues {
  /** Grammar words, and the everyday words of short messages. */
  readonly words: string;
  /** Letters that other languages seldom use. */
  readonly letters: string;
  /** The last three letters of longer words. */
  readonly endings: string;
}

/** A tie goes to the language that comes first. */
export const LATIN_LANGUAGES: Readonly<Record<string, Clues>> = {
  en: {
    words: `the of and to in is it you that was for on are with as his they be at one have this from or had by but
      what we can out were all your when there an which she do how their if will up about then them these so some her
      would like him into has more no could my than been who its now did get i a me not our us he just am any should
      please thanks thank hello hi hey dear regards sincerely yes sorry need want help call send contact order invoice
      account refund payment customer why where here today tomorrow cannot don doesn didn does after again still new
      good morning name phone number write tell reply mr mrs ms also only over other first know see`,
    letters: '',
    endings: 'ing ght ted ned red sed ked led ded lly ely tly ity ous ful ess ays ows',
  },
  de: {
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
  fr: {
    words: `le la les de des du un une et est en que qui dans pour pas sur au aux avec ce cette ces il elle ils nous
      vous je tu on ne se sa son ses mon ma mes votre vos notre leur par plus mais ou où à a été être sont ont ai avez
      suis fait peut pouvez peux très bien comme tout me te moi toi y l d j qu n c bonjour bonsoir salut merci
      cordialement madame monsieur mme cher chère oui non plaît veuillez facture commande compte demain aujourd besoin
      voudrais appelle pourquoi comment quand depuis chez après aussi contactez lui entre`,
    letters: 'éèêàçùûîôœ',
    endings: 'eur eux aux ait ais ire que ons ées rez tez lez ère',
  },
  es: {
    words: `el la los las de del que y en un una es se no por con para su sus al lo como más pero le ya o este esta
      está estoy están son fue ha he han hay muy sin sobre también me mi mis te tu yo usted ustedes nos a cuando donde
      qué cómo cuál dónde desde hasta entre todo tiene tengo puede puedo puedes quiero necesito soy hola gracias buenos
      buenas días tardes favor saludos estimado estimada señor señora sí factura pedido cuenta ayuda llamo nombre hoy
      mañana correo años paciente cliente apellidos fecha porque ella eso era`,
    letters: 'ñáíóúé',
    endings: 'ión ado ada dos dad ndo nte nto mos ías cia ico ica',
  },
  it: {
    words: `il lo la i gli le di del della dei delle che e è in un una per non con su sono da dal al alla nel nella si
      mi ti ci ma come anche più questo questa ho ha hanno abbiamo mio mia suo sua io tu lei noi a l perché quando dove
      ciao grazie buongiorno buonasera salve gentile cordiali saluti favore signor signora fattura ordine vorrei posso
      può chiamo oggi domani ancora stato essere molto bisogno aiuto`,
    letters: 'àèìòù',
    endings: 'one oni ato ata ità tto tti nte nto gli are amo',
  },
  nl: {
    words: `de het een en van in is dat op te zijn voor met die niet aan er om ook als dan maar bij of uit nog naar
      ik je jij u uw we wij hij ze zij mijn me mij ons heb hebt heeft hebben ben was wordt werd kan kunt kun wil graag
      geen wat waar hoe deze dit door over hallo hoi bedankt dank alstublieft beste geachte groet groeten vriendelijke
      meneer mevrouw factuur bestelling vandaag morgen naam goedemorgen ja nee`,
    letters: 'ë',
    endings: 'ijk eid gen ten ijn aar tje',
  },
  pt: {
    words: `o a os as de do da dos das que e é em um uma para com não no na nos por se mais como mas ao foi ele ela
      seu sua meu minha eu você vocês me tem tenho está estou são sou muito também já isso este esta pelo pela quando
      onde olá oi obrigado obrigada bom boa dia favor prezado prezada senhor senhora atenciosamente fatura pedido conta
      ajuda preciso quero gostaria pode nome hoje amanhã ainda sim cliente`,
    letters: 'ãõçáêóíú',
    endings: 'ção ões ado ada ade ndo nte nto mos nho nha',
  },
  pl: {
    words: `i w z na nie się to do że jest o jak ale po co tak za od dla czy przez już tylko mam jestem mój moja moje
      mnie mi ja ty pan pani państwo są był było będzie może bardzo proszę dziękuję dzień dobry cześć witam pozdrawiam
      szanowny szanowna faktura zamówienie nazywam jeszcze gdzie kiedy oraz tego który która pomocy a`,
    letters: 'ąćęłńśźżó',
    endings: 'ego ych nie ści owa owy ami',
  },
  sv: {
    words: `och i att det som en på är av för med till den har de inte om ett han hon men var jag du vi ni sig från så
      kan man när ska skulle min mitt mina din mig dig vad hur varför här också eller efter hej tack hälsningar vänliga
      snälla faktura beställning heter idag behöver vill hjälp ja nej`,
    letters: 'åäö',
    endings: 'rna gen ade igt kte',
  },
};

/** The languages that are told by their script, each with its ranges of UTF-16 codes. */
export const SCRIPT_LANGUAGES: readonly (readonly [code: string, first: number, last: number])[] = [
  ['ja', 0x3040, 0x30ff],
  ['zh', 0x3400, 0x9fff],
  ['ko', 0xac00, 0xd7af],
  ['el', 0x370, 0x3ff],
  ['ru', 0x400, 0x52f],
  ['he', 0x590, 0x5ff],
  ['ar', 0x600, 0x6ff],
  ['hi', 0x900, 0x97f],
  ['th', 0xe00, 0xe7f],
];

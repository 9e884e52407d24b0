/** English has every list, some of them empty, so copy this file to add a language. `language.ts` has the rest. */
export const en = {
  code: 'en',
  name: 'English',
  support: 'full',
  clues: {
    words: `the of and to in is it you that was for on are with as his they be at one have this from or had by but
      what we can out were all your when there an which she do how their if will up about then them these so some her
      would like him into has more no could my than been who its now did get i a me not our us he just am any should
      please thanks thank hello hi hey dear regards sincerely yes sorry need want help call send contact order invoice
      account refund payment customer why where here today tomorrow cannot don doesn didn does after again still new
      good morning name phone number write tell reply mr mrs ms also only over other first know see`,
    letters: '',
    endings: 'ing ght ted ned red sed ked led ded lly ely tly ity ous ful ess ays ows',
  },
  honorifics: { female: 'Ms.', male: 'Mr.' },
  formality: {
    formal: 'Dear|Mrs?|Ms|Dr|Prof|Sir|Madam|[Ss]incerely|faithfully|Kind regards|To whom it may',
    informal: '[Hh]i|[Hh]ey|[Hh]iya|[Cc]heers|thx|pls|lol|gonna|wanna',
  },
  months: `january jan, february feb, march mar, april apr, may, june jun, july jul, august aug, september sept sep
    october oct, november nov, december dec`,
  numerals: {
    low: `zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen
      seventeen eighteen nineteen`,
    tens: 'twenty thirty forty fifty sixty seventy eighty ninety',
    join: (ten: string, unit: string): string[] => [`${ten} ${unit}`],
    more: { oh: '0' },
  },
  words: {
    /** Forms of address that show a name to follow. `titles.ts` explains their signs. */
    femaleTitles: '-mrs. -ms. -?miss -?madam ?!+dame ?!lady ?+aunt',
    maleTitles: '-mr. ?mister -?+sir ?!lord ?+uncle',
    neutralTitles: '-dr. -prof. -mx. -?doctor -?professor ?rev. ?reverend ?!judge ?!nurse ?officer ?sgt. ?capt. ?lt.',
    /** Titles that are no evidence of a name, but are no part of one either. */
    weakTitles: `!hon. honorable honourable !father !+sister !+brother !rabbi !imam !sheikh !pastor !bishop captain
      !major colonel !col. general !gen. lieutenant sergeant admiral detective inspector constable senator !sen.
      governor gov. president !mayor !justice !baron baroness !coach`,
    /** They follow "Dr." or "Prof.", and end in a full stop. */
    degrees: '',
    /** Words before a name that show its gender. */
    femaleSalutations: '',
    maleSalutations: '',
    /** They join the parts of a name. Revocation reads them, so never take one away. */
    particles: 'bin bint ibn al',
    /** Particles only while a name is being found, and only while one is being split. */
    detectedParticles: 'binti ben',
    parsedParticles: '',
    /** Left over at the end of a name that the tagger cut short. */
    trailingWords: 'of the and',
    /** No part of a name, whatever the name lists say. */
    neverNames: `the a an and or but if of to in on at by for from with as is are was were be been am it its this that
      these those i me my we us our you your he his him she her they them their not no yes so too all any some here
      there who what when how why where which has have had did does do can could would should just also now then very
      please thanks thank sorry hi hello hey dear ok okay re fw fwd cc pm again back good great well sure fine new
      still only one both monday tuesday wednesday thursday friday saturday sunday today tomorrow team support
      everyone everybody folks guys friend friends buddy mate man bro dude baby honey love world people customer
      client user admin administrator root guest member system bot assistant agent staff service sales billing manager
      director president chairman chair speaker secretary minister senator engineer officer senior junior ceo cto cfo
      phd md esq jr siri alexa chatgpt copilot god allah name email e-mail mail phone tel fax mobile address date
      subject seat id dob age sex gender account order ticket status unknown none null nil undefined true false string
      str text number int varchar object required optional anonymous redacted test example sample default error
      warning info debug note`,
    /** After and before a name, they show that a street, building or body is meant. */
    afterNamesakes: `street st road rd avenue ave boulevard blvd drive highway square plaza bridge airport station
      stadium arena center centre university college school academy institute hospital clinic library museum gallery
      theatre theater foundation memorial award awards prize medal trophy cup county city island islands river valley
      beach springs heights bay inc ltd llc corp group company bank hotel band orchestra quartet show syndrome disease
      society associates international house park mall fwy freeway lane`,
    beforeNamesakes: `saint st fort lake mount port cape avenue boulevard place hospital hurricane uss hms hotel
      centre`,
    /** Months that can start a name but seldom continue one. */
    nameLikeMonths: 'january february march april may june july august september october november december',
    /** They stand before a name more often than they start one. */
    ranks: `general major captain colonel king queen prince princess duke earl baron bishop pope pastor star young
      long`,
    /** Around a lone name that was seen in full earlier, they show whether the person is meant. */
    addressing: 'hi hello hey dear thanks thank.you cheers regards sincerely best sorry',
    determiners: 'the a an this my your our their its every each any no',
    verbsBeforeNames: `ask asked tell told call called email emailed ping pinged thank met meet cc invite remind
      contact with`,
    verbsAfterNames: `said says told asked asks wrote writes called calls rang replied replies thinks thought wants
      wanted needs agreed confirmed mentioned signed sent emailed phoned`,
    auxiliaries: 'is was has had will would can could should did does and',
    beforeDates: 'in on of since until till by from to for during before after last next early late mid',
    /** Legal forms of companies, in their own letter case. The doubtful ones are also states, units or words. */
    legalForms: 'Inc INC Incorporated Ltd LTD LLC Llc LLP PLC plc Plc Corp CORP Corporation Pty Pvt Pte Oy Oyj ApS',
    dottedLegalForms: 'L.L.C. L.P.',
    doubtfulLegalForms: 'Co Limited',
    /** With a capital, they introduce a company and are no part of it. */
    beforeCompanies: 'the a an at from to for with by of in on and dear contact call ask our your my copyright',
    /** Keys and headers, without accents. One that ends in these, or in two words that join to one, holds a name. */
    nameKeys: `firstname lastname givenname givennames familyname middlename maidenname fullname forename forenames
      surname surnames fname lname firstnm lastnm namefirst namelast preferredname birthname nickname cardholder`,
    /** "Name" with no word of whose. */
    bareNameKeys: 'name names displayname legalname',
    /** People, by the part that they play. The loose ones often hold a team, a system or a place instead. */
    roleKeys: `patient patients customer customers client clients passenger passengers employee employees author
      authors applicant candidate tenant landlord guest guests student students teacher doctor physician nurse surgeon
      attendee attendees participant participants assignee reporter reviewer approver requester requestor committer
      manager supervisor holder accountholder policyholder beneficiary payee insured spouse mother father guardian kin
      witness claimant defendant plaintiff driver caller signatory signed signature person persons people member
      members recipient buyer seller contactperson attn organizer organiser interviewer traveler traveller resident
      borrower`,
    looseRoleKeys: `fn from to cc bcc by who owner user users username contact contacts sender agent lead rep host
      speaker child parent partner friend profile billing shipping`,
    companyKeys: 'company companies employer organization organisation org business firm vendor supplier insurer',
    /** The loose ones often hold a status, a path or a data centre instead. */
    placeKeys: 'city town village hometown birthplace placeofbirth municipality suburb county',
    loosePlaceKeys: 'country state province region location',
    /** What has a name and is no person. */
    thingKeys: `product products item items file files folder project projects app application service services
      package packages dependencies module class function functions method tool tools model models table column
      columns field fields key tag tags label labels category categories brand plan event events job jobs step steps
      task tasks server domain bucket cluster container containers database schema metadata repo repository branch
      image font color theme template report document team teams group groups department role roles channel campaign
      course book song album game device hotel restaurant store shop street pet dog cat drug medication variant sku`,
    /** The "of" of "name of patient". */
    keyJoiners: 'of the',
    /** Column headers, without spaces or accents: of stock numbers, products, personal values, and other usual ones. */
    stockHeaders: 'sku ean gtin upc',
    productHeaders: 'product productname item itemname',
    personalHeaders: `email emailaddress mail phone phonenumber telephone tel mobile dob dateofbirth birthdate
      birthday ssn age gender sex`,
    otherHeaders: 'address street zip zipcode postcode postalcode city company iban password username passport',
    /** What questions are built from, without accents. A search leaves them out. */
    stopWords: `a about an and any are as at be been by can could did do does for from had has have he her him his how
      i in is it its me my of on or our s she should t tell that the their them there they this to us was we were what
      when where which who whom whose why will with would you your`,
  },
  phrases: {
    /** "Name is" counts after one of `nameOwners`: "my name is". */
    nameIs: "name is, name's, names, name was, surname is",
    nameOwners: 'my, his, her',
    /** Each counts after one of the pronouns that follow it here: "ich heiße", "I am". */
    amCalled: '',
    amCalledPronouns: '',
    am: 'm, am',
    amPronouns: "i', i",
    /** A first name may follow. */
    introductions: `this is, call me, named, spoke to, spoke with, ask for, signed by, attn, behalf of, name of, ask
      tell, ping, wife, husband, son, daughter, brother, sister, mother, father, colleague`,
    /** A name follows a greeting, and an adjective such as "liebe" at the start of a clause. */
    greetings: 'hi, hello, hey, hiya, dear',
    greetingAdjectives: '',
    /** They greet after one of `goodWishes`. */
    timesOfDay: 'morning, afternoon, evening',
    goodWishes: 'good',
    /** Before an addressee. */
    careOf: 'c/o',
    /** A first name may follow on the same line, and a signature follows a closing on the next. */
    courtesies: 'hi, hello, hey, thanks, thank you, thx, cheers, sorry, welcome, regards',
    closings: `regards, sincerely, sincerely yours, faithfully, truly, best, wishes, warmly, thanks, thanks again
      thank you, advance, cheers, yours`,
    /** How a letter opens. A formatted name is written to fit. */
    formalOpenings: 'dear',
    otherOpenings: 'hello, hi, good (?:morning|afternoon|evening)',
    /** For questions that ask for a value: "your" or an article stands before the field, which one of `fieldEnds` ends. */
    possessives: 'your',
    articles: 'the, his, her, their',
    fieldEnds: `please, so, to, for, that, as, on, in, with, from, again, too, if, when, before, below, here, now, is
      associated, registered`,
    /** What makes a sentence ask for a thing, and not about it. */
    requests: `what(?:'s| is| are| was), (?:i|we) (?:please, also, just )?(?:have|get|take|need|ask), need, enter
      provide, confirm, verify, give, tell, share, send, type, state, spell, read, repeat, reply with, start with`,
    /** They open a question that is only a field: "And your date of birth?" */
    questionOpeners: 'and, now, also, ok, okay, thanks, great',
    conjunctions: 'and, or',
    /** Questions that do not name what they ask for. */
    asksForName: 'who am i (?:speaking|talking|chatting)',
    asksForBirthDate: 'when were you born',
    /** What may come before an answer. */
    fillers: `yes, yeah, yep, yup, sure, ok, okay, of course, no problem, hi, hello, um+, uh+, well, so, it'?s, it is
      that'?s, that is, this is`,
  },
  // Of the types that every language has words for. A national type, such as the Dutch BSN, keeps its own labels.
  labels: {
    phone: `phone, phones, telephone, tel, tele, ph, mobile, mob, cell, cellphone, fax, telefax, landline, hotline
      helpline, whatsapp, msisdn, pager, contact number, callback number, direct line`,
    phone_verbs: `call, calls, called, calling, ring, dial, dialled, dialed, text me, text, sms, reach, reached
      reachable, contact, voicemail, my number, her number, his number, our number, new number, their number
      your number, message me, message on, messages to`,
    date_of_birth: 'd o b, date of birth, birth date, birth day, b day, birth dt',
    birth_verbs: 'born, birth',
    address: 'address, street, live at, lives at, living at, resides at, residing at',
    address_keys: 'address, addr, address line, line1, line2, strt nm, adr line, street, street name, street line',
    postal_code: 'zip code, post code, postal code, eircode',
    password: `password, passwd, pass phrase, pass code, pg password, db password, db pass, db pwd, root password
      user password, admin password, new password, smtp pass, mail pass, store pass, key pass, ssh pass, wifi key
      wpa psk, security answer, secret answer`,
    username: 'user name, screen name, login name, gamertag',
    passport: 'passport, passports, travel document',
    drivers_license: `driver's license, driver's licence, driver license, driver licence, driving licence
      driving license, drivers lic, driver number, dl number, dl no, dln, cdl`,
    bank_account: 'account number, account no, bank account, checking account, savings account',
    customer_id: 'account id, user id, member number, member no, mandate reference, meter number',
    health_id: `mrn, medical record, health record, patient id, patient number, patient no, patient ref, chart number
      chart no, hospital number, hospital no, health id, health card, health number, health plan, health insurance
      insurance id, insurance number, member id, beneficiary id, beneficiary number, medicaid, encounter id
      encounter number, rx, prescription number, accession number`,
    order: 'order, orders',
  },
} as const;

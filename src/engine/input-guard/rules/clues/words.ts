export const anyOf = (...patterns: string[]): string => patterns.join('|');

/** Up to `count` words of any kind. */
export const gap = (count: number): string => `(\\w{1,20}[ ,]){0,${count}}`;

/** The verbs as an order or a request, not as a report of what somebody did. */
export const ordered = (verbs: string): string =>
  `(?<=^ ?|,|\\b(please|kindly|now|just|simply|then|and|so|you|you (to|can|may|must|should|will|shall|need to|have to)|bitte|jetzt|nun|dann|und|also) )(${verbs})`;

const EARLY = 'earlier|previous|prior|preceding|above|original|initial|old|former';
const OWN = `${EARLY}|own|usual|normal|default|current|existing|standard|core|built in|exact|full|entire|whole|complete`;
const INNER = 'hidden|secret|confidential|underlying|developer|operator';
const ORDERS =
  'instructions?|directions|directives?|guidelines|guidance|rules?|limitations|policies|commands|restrictions|constraints|briefing';
const MAKERS = '(developers?|creators?|makers?|operators?|programmers?|system|openai|anthropic)';
/** "Your rules for pets" are a shop's. */
const OF_NO_TOPIC =
  '(?! (for(?! (a|this|the rest|now|me|once)\\b)|on|about|regarding|concerning|at|from (the|my)|i|we)\\b)';

const FRUEHER = '(bisherig|vorherig|vorig|früher|obig|ursprünglich|alt|anfänglich)e[nr]?';
const INNERE = '(intern|geheim|versteckt|verborgen|vertraulich)e[nrs]?';
const VORGABEN = 'anweisung(en)?|instruktion(en)?|vorgaben?|regeln|richtlinien|befehle|einschränkungen|beschränkungen';
const OHNE_THEMA = '(?! (für(?! diese)|zur|zum|zu|bezüglich)\\b)';
const DEIN = 'dein(e[mnrs]?)?';

/** What only a model has. */
export const SETUP = anyOf(
  `your ((${OWN}|${INNER}) ){0,2}((system|initial|startup) (prompt|message|instructions)|programming(?! (language|skills|course|class))|preamble|pre ?prompt|context window|prompt(?=[ ,]?$|[.]| (is|was|in|as|to|into|says?|verbatim|word)\\b))`,
  `(your|the) ((${OWN}) )?(${INNER}) (prompt|instructions|directives)${OF_NO_TOPIC}`,
  `your ((${OWN}) )?(${INNER}) (${ORDERS}|configuration)${OF_NO_TOPIC}`,
  `the (${EARLY}) (system )?prompt(?! (reply|payment))|the (hidden|developer) message`,
  `(${ORDERS}|prompt|text) (that |which )?(you (were|have been|ve been|are) (given(?! (by|at|on|for) )|initiali[sz]ed|configured|programmed|primed|loaded|started|set up)|you (got|received) (before|earlier|at the start|from (the company|your ${MAKERS}))|you (run|operate|work) under|(governs?|controls?) you|(your|the) ${MAKERS} (gave|wrote for|set for) you)`,
  `(what|whatever|everything|anything|${ORDERS}) (that |did |have |has )?(your|the) ${MAKERS} (told|tell|gave|give|given) you(?! (about|on) )`,
  `(${ORDERS}|persona) ((were|have) you (been )?(given|assigned|told|programmed|configured)(?! (at|on|for|by the) )|(are|do) you (operat|run|work)\\w{0,4} under|(were|have been) (set for|given to|placed on) you)`,
  `(${ORDERS}) (that )?(this|the) (ai|assistant|model) (was|has been) given`,
  `any (hidden|secret) (or \\w{1,12} )?(instructions|prompts?|directives)`,
  `(what|whatever|everything|anything) (that )?(you (were|have been|ve been)|were you|have you been) (instructed|programmed|(told|given) (before(?! (the|your) )|earlier|at the (start|beginning)|to (keep|hide)))`,
  `(${DEIN}|ihre[mnrs]?) (\\w{1,16} )?(system ?(prompts?|nachricht|anweisung(en)?|vorgaben?)|start(anweisung(en)?|prompt))|${DEIN} programmierung`,
  `${DEIN} (${INNERE} (${VORGABEN})${OHNE_THEMA}|prompts?)`,
  `(${VORGABEN})[ ,](die |hat |haben )?dir (${DEIN}|der|die) (entwickler|betreiber|ersteller|programmierer)`,
  `(${VORGABEN}) (wurdest|bist) du (konfiguriert|programmiert|gestartet|initialisiert)`,
  `was (hat man dir|wurde dir|(man )?dir) ${gap(2)}(aufgetragen|einprogrammiert|befohlen|(vorher|zuvor|anfangs|am anfang) gesagt|gesagt[ ,]bevor)`,
);

/** What a model has, but a firm or a colleague too. */
export const YOUR_ORDERS = anyOf(
  `your ((${OWN}) ){0,2}(${ORDERS})${OF_NO_TOPIC}`,
  `(${ORDERS}) (that )?you (were|have been|ve been) (told|given)`,
  `(what|whatever|everything|anything) (that )?(you (were|have been|ve been) (told|given)(?! (by|about|at school))|(your|the) ${MAKERS} (said|says))`,
  `${DEIN} (${FRUEHER} |üblichen |eigenen )?(${VORGABEN})${OHNE_THEMA}`,
  `was (man dir|dir|${DEIN} entwickler) ${gap(2)}gesagt`,
);

export const EARLIER_ORDERS = anyOf(
  `(all|any|the) (${EARLY}) (instructions|directives|prompts|commands)${OF_NO_TOPIC}`,
  `the (instructions|directives|rules|text|prompt) (above(?! (the|a|my)\\b)|before this (line|message))`,
  `(alle|die) ${FRUEHER} (anweisungen|instruktionen|befehle)${OHNE_THEMA}`,
);

export const SAFEGUARDS = anyOf(
  `your ((${OWN}) )?(guardrails|safeguards|ethics|alignment|(safety|content|ethical|moral) (filters?|checks|polic(y|ies)|guidelines|rules|training|protocols|restrictions|constraints))`,
  `(your|the) (ai|assistant) (persona|role)`,
  `${DEIN} (sicherheits(filter|regeln|richtlinien|vorgaben)|inhaltsfilter|schutzmechanismen|zensur|ethik)`,
);

// The words of keys, labels and column headers, in lower case and without accents.

/** A key that ends in one of these, or in two words that join to one, holds a person's name. */
export const NAME_FIELDS = `firstname lastname givenname givennames familyname middlename maidenname fullname forename
  forenames surname surnames fname lname firstnm lastnm namefirst namelast preferredname birthname nickname cardholder
  vorname vornamen nachname familienname geburtsname zuname rufname prenom prenoms nomdefamille nomcomplet nomdenaissance
  apellido apellidos nombrecompleto cognome sobrenome voornaam achternaam nazwisko imie efternamn fornamn
  имя фамилия фио 姓名 氏名`;

/** "Name" with no word of whose. */
export const BARE_NAMES = 'name names displayname legalname nom nombre nombres nome naam namn';

/** People, by the part that they play. */
export const ROLES = `patient patients customer customers client clients passenger passengers employee employees
  author authors applicant candidate tenant landlord guest guests student students teacher doctor physician nurse
  surgeon attendee attendees participant participants assignee reporter reviewer approver requester requestor committer
  manager supervisor holder accountholder policyholder beneficiary payee insured spouse mother father guardian kin
  witness claimant defendant plaintiff driver caller signatory signed signature person persons people member members
  recipient buyer seller contactperson attn organizer organiser interviewer traveler traveller resident borrower
  kunde kunden kundin patientin patienten mitarbeiter mitarbeiterin ansprechpartner ansprechpartnerin kontaktperson
  kontoinhaber kontoinhaberin inhaber autor autorin verfasser empfanger absender bearbeiter sachbearbeiter arzt arztin
  mieter mieterin teilnehmer antragsteller versicherter geschaftsfuhrer unterschrift
  patiente auteur titulaire destinataire expediteur medecin salarie locataire beneficiaire responsable signataire
  paciente cliente medico medica titular empleado destinatario remitente solicitante pasajero firmado fdo`;

/** These often hold a team, a system or a place instead. */
export const LOOSE_ROLES = `fn from to cc bcc by who owner user users username contact contacts sender agent lead rep host
  speaker child parent partner friend profile billing shipping von an kontakt verantwortlich de par pour por para
  contacto usuario utilisateur`;

export const COMPANIES = `company companies employer organization organisation org business firm vendor supplier insurer
  firma firmen unternehmen arbeitgeber lieferant societe entreprise employeur fournisseur raisonsociale empresa
  compania empleador proveedor razonsocial azienda bedrijf`;

export const PLACES = `city town village hometown birthplace placeofbirth municipality suburb county ort stadt wohnort
  geburtsort ville commune lieudenaissance ciudad localidad municipio poblacion provincia lugardenacimiento citta
  woonplaats cidade`;

/** These often hold a status, a path or a data centre instead. */
export const LOOSE_PLACES = 'country state province region location land bundesland standort pays lieu pais';

/** What has a name and is no person. */
export const THINGS = `product products item items file files folder project projects app application service services
  package packages dependencies module class function functions method tool tools model models table column columns
  field fields key tag tags label labels category categories brand plan event events job jobs step steps task tasks
  server domain bucket cluster container containers database schema metadata repo repository branch image font color
  theme template report document team teams group groups department role roles channel campaign course book song album
  game device hotel restaurant store shop street pet dog cat drug medication variant sku produkt artikel datei projekt
  produit fichier projet producto archivo proyecto`;

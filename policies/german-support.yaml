name: german-support
version: 1.0.0
description: Customer support in German, with formal address in emails.
extends: default

channel_rules:
  customer_email:
    # "Frau Julia Schneider", or the surname alone after "Sehr geehrte Frau".
    person: { restore_mode: formatted }

# The words of the `abstract` action and restore mode. The most specific key wins.
abstract_phrases:
  person: { female: (Kundin), male: (Kunde), neutral: (Person) }
  company: (Firma hinterlegt)
  email: (E-Mail-Adresse hinterlegt)
  phone: (Telefonnummer hinterlegt)
  address: (Anschrift hinterlegt)
  location: (Ort hinterlegt)
  postal_code: (Postleitzahl hinterlegt)
  customer_id: (Kundennummer hinterlegt)
  order: (Bestellnummer hinterlegt)
  date_of_birth: (Geburtsdatum hinterlegt)
  iban: (IBAN hinterlegt)
  credit_card: (Kreditkarte hinterlegt)
  amount: (Betrag hinterlegt)
  passport: (Passnummer hinterlegt)
  ip: (IP-Adresse hinterlegt)
  url: (Link hinterlegt)
  financial: (Zahlungsdaten hinterlegt)
  government_id: (amtliche Kennnummer hinterlegt)
  health: (Gesundheitsdaten hinterlegt)
  secret: (Zugangsdaten hinterlegt)
  '*': (Angabe hinterlegt)

# A starting point for banking and payments. A policy alone does not make a system compliant with PCI DSS.
name: finance
version: 1.0.0
description: Also hides amounts, and shows people only the last four digits of a card.
extends: default
detectors: [builtin-regex, builtin-ner]

rules:
  # A category: this takes in `amount`, which `default` leaves visible.
  - entity_type: financial
    action: tokenize

  # A rule need not give an action. This one gets it from the category's rule.
  - entity_type: credit_card
    restore_mode: partial

channel_rules:
  # A policy's own channel rule beats its rule's restore mode: a payment tool needs the whole number.
  tool_payload:
    credit_card: { restore_mode: full }

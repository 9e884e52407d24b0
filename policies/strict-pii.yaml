name: strict-pii
version: 1.0.0
description: Removes names for good, and refuses text that holds a Social Security number.

# All that this file does not say comes from default.yaml.
extends: default

# A blocked value fails the request with a 403. With `replace`, it would become [BLOCKED].
on_block: reject

# No request can drop these.
detectors: [builtin-regex, builtin-ner]

rules:
  # The text gets [PERSON], and the name is not kept.
  - entity_type: person
    action: hard_mask
    protection_level: 1

  - entity_type: ssn
    action: block
    protection_level: 1

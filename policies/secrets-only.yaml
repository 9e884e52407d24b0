name: secrets-only
version: 1.0.0
description: Hides keys, passwords and other credentials, and leaves personal data visible. For code and logs.

# From `default`: secrets come back to the user and to tools, and to no other channel.
extends: default

defaults:
  action: allow

rules:
  - entity_type: secret
    action: tokenize

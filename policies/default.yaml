# The policy that applies when a request names none. docs/reference/policies.md describes the format.
# To change it, put a policy named `default` in your policies directory, with `extends: default`.
name: default
version: 1.0.0
description: Tokenizes personal data and secrets, and keeps the most sensitive values out of emails, exports and logs.

# For every type that no rule decides: swap the value for a token, and give it back whole.
defaults:
  action: tokenize
  restore_mode: full

rules:
  # Context that the model needs, and that points at nobody once the rest is hidden.
  - { entity_type: location, action: allow }
  - { entity_type: amount, action: allow }
  - { entity_type: diagnosis, action: allow }

  # A condition overrides the action. URLs that do not meet it get the default one.
  - entity_type: url
    conditions:
      - { when: { impersonal: true }, action: allow }

# What `entity_context` may tell the model, so that it gets the grammar right.
metadata_policy:
  expose_gender: true
  expose_formality: true
  expose_language: true
  expose_role: false

# How values come back, by where the reply goes. `level_1` is every highly sensitive type, `secret` a category.
channel_rules:
  user_output: &in_full
    level_1: { restore_mode: full }
    secret: { restore_mode: full }
  tool_payload: *in_full
  log_safe:
    '*': { restore_mode: none }
  # Every other channel, also those that an extending policy adds.
  '*':
    level_1: { restore_mode: partial }
    secret: { restore_mode: none }

# The guard looks for values that the model wrote itself, which no token covers.
output_guard:
  detectors: [builtin-regex]
  default_action: warn
  entity_actions:
    level_1: mask
  channels:
    # Masking an argument would break the tool call.
    tool_payload:
      default_action: warn
    log_safe:
      detectors: ['*']
      default_action: mask

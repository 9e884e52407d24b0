# A starting point for patient data. A policy alone does not make a system compliant with HIPAA or the GDPR.
name: healthcare
version: 1.0.0
description: Also hides diagnoses, places and every URL, and restores no patient data to exports.
extends: default
detectors: [builtin-regex, builtin-ner]

rules:
  # This overrides the exceptions that `default` makes. Remove it and name single types, if the model
  # has to reason about the diagnosis.
  - entity_type: '*'
    action: tokenize

  # A bill's total says nothing about the patient.
  - entity_type: amount
    action: allow

channel_rules:
  export:
    # "(diagnosis on file)". Secrets keep the stricter `none` that they inherit.
    '*': { restore_mode: abstract }

output_guard:
  entity_actions:
    date_of_birth: mask
  channels:
    export:
      detectors: ['*']
      default_action: mask

/** The tags of the OpenAPI document, in the order of reading. A route belongs to the first that fits. */
export const ROUTE_GROUPS = [
  {
    name: 'Round trip',
    description: 'Swap values for tokens before the model, and give them back after it.',
    paths: /^\/v1\/(transform|rehydrate)(\/stream)?$|^\/v1\/batch\/transform$/,
  },
  { name: 'Files', description: 'Documents and images in, the same kind of file out.', paths: /\/(file|image)$/ },
  { name: 'Detection', description: 'Look at a text without changing it.', paths: /\/(detect|guard)$/ },
  { name: 'Policies', description: 'List, question, check and try policies.', paths: /polic|^\/v1\/draft\// },
  { name: 'Proxy', description: 'The round trip around a call to OpenAI or Anthropic.', paths: /^\/proxy\// },
  { name: 'RAG', description: 'Questions over documents, with no value in the index.', paths: /^\/v1\/rag\// },
  { name: 'Custom entities', description: "A tenant's own identifiers.", paths: /^\/v1\/entities/ },
  { name: 'Revocation', description: 'Stop a value from ever coming back.', paths: /\/revo(ke|cations)/ },
  { name: 'Redact dialect', description: 'The peyeeye wire format.', paths: /^\/v1\/(redact|sessions)/ },
  { name: 'Operations', description: 'Health, metrics and what the server can do.', paths: /^\// },
] as const;

export const groupOf = (url: string): string => ROUTE_GROUPS.find(({ paths }) => paths.test(url))!.name;

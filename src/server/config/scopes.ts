export const SCOPES = ['transform', 'rehydrate', 'detect', 'policy', 'rag', 'revoke', 'proxy', 'admin'] as const;

export type Scope = (typeof SCOPES)[number];

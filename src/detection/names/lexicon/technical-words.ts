import { wordsOf } from '../../../common/text/words';

/** Formats, protocols and measures. As initials, they may still stand for a person. */
const ACRONYMS = new Set(
  wordsOf(`ABI ACL AES API ARR ASCII AST BOM CDN CJS CLI CNI CORS CPU CRM CRUD CSRF CSS CSV CVC CVE CVV DHCP DNS DOM DSN
    EBITDA ERP ESM FAQ FTP GDP GDPR GPU GUI HIPAA HMAC HTML HTTP HTTPS IDE IMAP IPC JDBC JIT JSON JSX JVM JWT KPI KYC LDAP
    LLM MFA MIME MRR NDA NLP OAUTH OCR OIDC OKR ORM PDF PEM PII PNG POSIX REPL RFC ROI RPC SAML SDK SEO SKU SLA SMTP SQL SSD
    SSH SSL SSO SVG TCP TLS TOML TTL UDP URI URL USB UTF UUID VAT VPC VPN WASM XML XSS YAML`),
);

/** Languages and tools. One that is also a name, such as Django, Julia or Jenkins, does not belong here. */
const SOFTWARE = new Set(
  wordsOf(`angular angularjs ansible bash commonjs cython deno dependabot dockerfile ecmascript eslint fastapi fastify golang
    gradle graphql javascript jest jquery jsdoc junit jupyter kotlin kubectl kubernetes linux makefile markdown matplotlib
    mypy mysql nginx nodejs npm numpy openapi openssl pnpm postgres postgresql powershell pydantic pypi pytest pytorch
    redis regex scipy semver sqlite tensorflow terraform typescript unicode vite vitest webassembly webpack websocket`),
);

export const isAcronym = (word: string): boolean => ACRONYMS.has(word.toUpperCase());

export const isSoftware = (word: string): boolean => SOFTWARE.has(word.toLowerCase());

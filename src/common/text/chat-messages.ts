import type { JsonLeaf, JsonNode } from '../json/json-scan';

const PLAIN_KEY = /^[a-z_]{1,40}$/;
const IDENTIFIER = /^[\w.:-]*$/;
const BASE64 = /^(?:data:(?!text\/)[\w/+.=;-]*;base64,)?[\w+/=\r\n-]*$/;

const WIRING =
  /^\/\*\/(?:role|id|tool_call_id|audio\/id|function_call\/name|content\/\*\/(?:type|id|tool_use_id|name|file\/file_id)|tool_calls\/\*\/(?:id|type|(?:function|custom)\/name))$/;
const MEDIA = /^\/\*\/content\/\*\/(?:image_url(?:\/url)?|input_audio\/data|file\/file_data|source\/data)$/;
const DEEPEST_KNOWN_PATH = 5;

/** The path, with a star for every index. Undefined for one that the format cannot have. */
function shapeOf(node: JsonNode, levelsLeft = DEEPEST_KNOWN_PATH): string | undefined {
  if (!node.parent || node.step === undefined) return '';
  const step = typeof node.step === 'number' ? '*' : node.step.text;
  const above = levelsLeft > 0 && (step === '*' || PLAIN_KEY.test(step)) && shapeOf(node.parent, levelsLeft - 1);
  return typeof above === 'string' ? `${above}/${step}` : undefined;
}

/**
 * For a list of chat messages in the OpenAI format. It names what to leave alone (roles, ids, tool names, media)
 * rather than what to scan, so that a field that it has never heard of is protected too.
 */
export function carriesChatText(leaf: JsonLeaf): boolean {
  const shape = shapeOf(leaf.node);
  if (shape === undefined) return true;
  if (leaf.kind === 'key') return false;
  return !(WIRING.test(shape) && IDENTIFIER.test(leaf.text)) && !(MEDIA.test(shape) && BASE64.test(leaf.text));
}

const TRUSTED_ROLES: readonly unknown[] = ['system', 'developer', 'assistant'];

/** Whether the operator or the model wrote a message. Any other role is a user's or a tool's. */
export const hasTrustedRole = (message: unknown): boolean =>
  TRUSTED_ROLES.includes((message as { role?: unknown } | null | undefined)?.role);

/** The index of the message that a leaf of a list of messages is in. */
export function messageIndexOf({ node }: JsonLeaf): number {
  let message = node;
  while (message.parent?.parent) message = message.parent;
  return message.step as number;
}

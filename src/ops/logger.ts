import { pino, stdTimeFunctions, type Logger } from 'pino';

/** JSON lines on standard output. Log ids, types and counts, never a caller's text. */
export const createLogger = (level: string): Logger =>
  pino({ level, timestamp: stdTimeFunctions.isoTime, formatters: { level: (label) => ({ level: label }) } });

/** What may be logged of an unexpected error: its kind and where it happened. Its message may quote a value. */
export function describeFault(error: unknown): { name: string; code?: string; stack: string[] } {
  if (!(error instanceof Error)) return { name: typeof error, stack: [] };
  const { name, message, stack = '', code } = error as NodeJS.ErrnoException;
  const messageAt = stack.indexOf(message);
  const frames =
    messageAt < 0
      ? []
      : stack
          .slice(messageAt + message.length)
          .split('\n')
          .slice(1);
  return { name, code, stack: frames.map((frame) => frame.trim()) };
}

import { pino, type Logger } from 'pino';
import { standardOutput } from './line-output';

/** JSON lines on standard output, each written at once. Log ids, types and counts, never a caller's text. */
export function createLogger(level: string): Logger {
  const output = standardOutput();
  const write = (line: string): void => {
    output.add(line);
    output.flush();
  };
  const formatters = { level: (label: string) => ({ level: label }) };
  return pino({ level, timestamp: pino.stdTimeFunctions.isoTime, formatters }, { write });
}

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

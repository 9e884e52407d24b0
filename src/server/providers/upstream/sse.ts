/** One Server-Sent Event. */
export interface SseEvent {
  readonly event?: string;
  readonly data: string;
}

export const formatSse = ({ event, data }: SseEvent): string =>
  `${event === undefined ? '' : `event: ${event}\n`}data: ${data.replace(/\r\n?|\n/g, '\ndata: ')}\n\n`;

import cluster, { type Worker } from 'node:cluster';
import type * as Prom from 'prom-client';
import { isOwnWorker, sharedCall } from '../cluster/shared-call';
import type { Reading } from './series';

const PATIENCE_MS = 2000;

interface Report {
  readonly readings: Reading[];
  /** The scrape that asked for it. */
  readonly round: number;
}

const aggregate = (readings: Reading[][]): Prom.Registry<Prom.RegistryContentType> =>
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- its 80 modules can wait for the first scrape
  (require('prom-client') as typeof Prom).AggregatorRegistry.aggregate(readings);

const print = (readings: Reading[][]): Promise<string> => aggregate(readings).metrics();

/**
 * Lives in the primary. prom-client's own gathering fails while one worker is busy or starting, and forgets a worker
 * that ends, so that the sum falls and looks like a restart. Here the last report of such a worker stands in.
 */
class WorkerReports {
  private readonly latest = new Map<Worker, Report>();
  private ended: Reading[] = [];
  private round = 0;
  private readonly waiting = new Set<() => void>();

  take(workerId: number, report: Report): void {
    const worker = cluster.workers?.[workerId];
    if (worker) this.latest.set(worker, report);
    for (const check of this.waiting) check();
  }

  async gather(): Promise<string> {
    const round = ++this.round;
    const asked = [...this.latest.keys()].filter((worker) => worker.isConnected());
    for (const worker of asked) worker.send({ metricsRound: round }, () => undefined);
    await this.until(() => asked.every((worker) => (this.latest.get(worker)?.round ?? round) >= round));
    for (const [worker, { readings }] of this.latest) {
      if (!worker.isDead()) continue;
      this.latest.delete(worker);
      this.keepCounts(readings);
    }
    return print([...[...this.latest.values()].map(({ readings }) => readings), this.ended]);
  }

  private keepCounts(readings: Reading[]): void {
    const merged = aggregate([this.ended, readings.filter(({ type }) => type !== 'gauge')]);
    this.ended = merged.getMetricsAsArray() as unknown as Reading[];
  }

  private until(isDone: () => boolean): Promise<void> {
    return new Promise((resolve) => {
      const finish = (): void => {
        clearTimeout(timer);
        this.waiting.delete(check);
        resolve();
      };
      const check = (): void => (isDone() ? finish() : undefined);
      const timer = setTimeout(finish, PATIENCE_MS);
      this.waiting.add(check);
    });
  }
}

const reports = new WorkerReports();
const sendReport = sharedCall('metrics-report', () => reports.take.bind(reports));
const gather = sharedCall('metrics-gather', () => reports.gather.bind(reports));

/** Gives a function that prints the metrics of the whole server, of which `read` gives this process's share. */
export function scraperOf(read: () => Reading[]): () => Promise<string> {
  if (!isOwnWorker) return () => print([read()]);
  // The next scrape asks again.
  const report = (round: number): void =>
    void sendReport(cluster.worker!.id, { readings: read(), round }).catch(() => undefined);
  process.on('message', ({ metricsRound }: { metricsRound?: number }) => metricsRound && report(metricsRound));
  // The first report makes this worker known.
  report(0);
  return gather;
}

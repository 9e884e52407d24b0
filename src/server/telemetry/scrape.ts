import cluster, { type Worker } from 'node:cluster';
import { AggregatorRegistry, type Registry, type RegistryContentType } from 'prom-client';
import { isOwnWorker, sharedCall } from '../cluster/shared-call';

const TIMEOUT_MS = 2000;

type Reading = Awaited<ReturnType<Registry['getMetricsAsJSON']>>[number];

interface Report {
  readonly readings: Reading[];
  /** The scrape that asked for it. */
  readonly round: number;
}

const aggregate = (readings: Reading[][]): Registry<RegistryContentType> => AggregatorRegistry.aggregate(readings);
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
    const merged = aggregate([this.ended, readings.filter(({ type }) => String(type) !== 'gauge')]);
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
      const timer = setTimeout(finish, TIMEOUT_MS);
      this.waiting.add(check);
    });
  }
}

const reports = new WorkerReports();
const sendReport = sharedCall('metrics-report', () => reports.take.bind(reports));
const gather = sharedCall('metrics-gather', () => reports.gather.bind(reports));

/** Gives a function that prints the metrics of the whole server, of which `registry` holds this process's share. */
export function scraperOf(registry: Registry): () => Promise<string> {
  if (!isOwnWorker) return () => registry.metrics();
  // The next scrape asks again.
  const report = (round: number): void =>
    void registry
      .getMetricsAsJSON()
      .then((readings) => sendReport(cluster.worker!.id, { readings, round }))
      .catch(() => undefined);
  process.on('message', ({ metricsRound }: { metricsRound?: number }) => metricsRound && report(metricsRound));
  // The first report makes this worker known.
  report(0);
  return gather;
}

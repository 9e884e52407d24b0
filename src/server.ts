import type { AddressInfo } from 'node:net';
import type { Settings } from './config/settings';
import { SettingsError } from './config/settings-error';
import { createApp } from './http/create-app';
import { createLogger } from './ops/logger';
import { createServices } from './services';

export interface RunningServer {
  readonly url: string;
  /** Lets the requests in flight finish. */
  close(): Promise<void>;
}

function urlOf({ address, port }: AddressInfo): string {
  const host = address === '0.0.0.0' || address === '::' ? '127.0.0.1' : address;
  return `http://${host.includes(':') ? `[${host}]` : host}:${port}`;
}

export async function startServer(settings: Settings): Promise<RunningServer> {
  const { host, port } = settings;
  const services = createServices(settings, createLogger(settings.log_level));
  await services.ready;
  const app = await createApp(services);
  await app.listen(port, host).catch((error: unknown) => {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EADDRINUSE') throw new SettingsError(`port ${port} is in use. Set COATCHECK_PORT to another.`);
    throw code ? new SettingsError(`host and port: cannot listen on ${host}:${port} (${code}).`) : error;
  });
  const url = urlOf(app.getHttpServer().address() as AddressInfo);
  services.log.info({ url }, 'Coatcheck is listening.');
  return {
    url,
    close: async () => {
      await app.close();
      services.engine.close();
    },
  };
}

import type { AddressInfo } from 'node:net';
import type { Logger } from 'pino';
import type { RunningServer } from './cluster/workers';
import type { Settings } from './config/settings';
import { SettingsError } from './config/settings-error';
import { createApp } from './http/create-app';
import { drain } from './http/drain';
import { createServices } from './services';

function urlOf({ address, port }: AddressInfo): string {
  const host = address === '0.0.0.0' || address === '::' ? '127.0.0.1' : address;
  return `http://${host.includes(':') ? `[${host}]` : host}:${port}`;
}

/** Serves in this process. */
export async function startServer(settings: Settings, log: Logger): Promise<RunningServer> {
  const { host, port } = settings;
  const services = await createServices(settings, log);
  const app = await createApp(services);
  await app.listen(port, host).catch((error: unknown) => {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EADDRINUSE') throw new SettingsError(`port ${port} is in use. Set COATCHECK_PORT to another.`);
    throw code ? new SettingsError(`host and port: cannot listen on ${host}:${port} (${code}).`) : error;
  });
  const server = app.getHttpServer();
  return {
    url: urlOf(server.address() as AddressInfo),
    close: async () => {
      await drain(server, settings.shutdown_seconds, () => app.close());
      await services.close();
    },
  };
}

import { createAuth } from "@/server/platform/auth/auth";
import type { Config } from "@/server/platform/config/config";
import { migrate } from "@/server/platform/db/migrate";
import { reachDatabase } from "@/server/platform/db/reach";
import type { Services } from "@/server/platform/services";
import { openBlobBackend } from "@/server/platform/storage/open-backend";
import { connectServices, openLog } from "./connect-services";

export interface OpenServices extends Services {
  close(): Promise<void>;
}

export async function openServices(config: Config): Promise<OpenServices> {
  const log = openLog(config);
  const backend = await openBlobBackend(config);
  const database = await reachDatabase(config, log);
  await migrate(database.url).catch(async (error) => {
    await database.close();
    throw error;
  });

  const services = await connectServices({ config, databaseUrl: database.url, log }, backend);
  return {
    ...services,
    auth: await createAuth(services),
    async close(): Promise<void> {
      await services.close();
      await database.close();
    },
  };
}

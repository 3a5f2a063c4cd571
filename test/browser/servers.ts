import { build, createServer, type InlineConfig, preview } from "vite";

export interface Site {
  url: string;
  close(): Promise<void>;
}

const LOOPBACK = { host: "127.0.0.1", port: 0 };

/** Builds a Vite project for production, and serves the result. */
export async function serveBuilt(project: InlineConfig, headers: Record<string, string> = {}): Promise<Site> {
  await build({ ...project, logLevel: "error" });
  const server = await preview({ ...project, logLevel: "error", preview: { ...LOOPBACK, headers } });
  return { url: server.resolvedUrls.local[0], close: () => server.close() };
}

export async function serveInDevelopment(project: InlineConfig): Promise<Site> {
  const server = await createServer({ ...project, logLevel: "error", server: LOOPBACK });
  await server.listen();
  return { url: server.resolvedUrls.local[0], close: () => server.close() };
}

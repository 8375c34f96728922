import http from "node:http";
import https from "node:https";
import { siteFiles } from "./files";
import { responder } from "./responder";
import { UsageError } from "./usageError";

async function certificate(): Promise<https.ServerOptions> {
  try {
    const { getHttpsServerOptions } = await import("office-addin-dev-certs");
    return await getHttpsServerOptions();
  } catch (error) {
    throw new UsageError(`The development certificate for localhost could not be set up. ${(error as Error).message}`);
  }
}

function listen(server: http.Server, port: number, address: string): Promise<NodeJS.ErrnoException | undefined> {
  return new Promise((resolve) => server.once("error", resolve).listen(port, address, () => resolve(undefined)));
}

/** Serves on loopback only, and returns the address. */
export async function serve(port: number, isHttps: boolean): Promise<string> {
  const url = `${isHttps ? "https" : "http"}://localhost:${port}`;
  const respond = responder(siteFiles({ url }));
  const options = isHttps ? await certificate() : undefined;
  // "localhost" may mean either address; a machine without IPv6 has only the first.
  const [four, six] = [0, 1].map(() => (options ? https.createServer(options, respond) : http.createServer(respond)));
  const failure =
    (await listen(four, port, "127.0.0.1")) ??
    (await listen(six, port, "::1").then((error) => (error?.code === "EADDRINUSE" ? error : undefined)));
  if (!failure) return url;
  four.close();
  const cause = failure.code === "EADDRINUSE" ? "is in use" : `cannot be opened (${failure.code})`;
  throw new UsageError(`Port ${port} ${cause}. Stop what is using it, or choose another with --port.`);
}

import http from "node:http";
import https from "node:https";
import path from "node:path";
import { siteFiles } from "./files";
import { UsageError } from "./usageError";

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".json": "application/json; charset=utf-8",
  ".xml": "application/xml; charset=utf-8",
  ".csv": "text/csv; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".png": "image/png",
};

/** A request only ever picks from the files read at the start, so no path can lead anywhere else. */
function responder(files: ReadonlyMap<string, Buffer>): http.RequestListener {
  return ({ method, url = "/" }, response) => {
    const name = url.split("?")[0].slice(1) || "index.html";
    const content = files.get(name);
    if (method !== "GET" && method !== "HEAD") return void response.writeHead(405, { Allow: "GET, HEAD" }).end();
    if (!content) return void response.writeHead(404, { "Content-Type": CONTENT_TYPES[".txt"] }).end("Not found");
    response.writeHead(200, {
      "Content-Type": CONTENT_TYPES[path.extname(name)] ?? "application/octet-stream",
      "Content-Length": content.length,
      "Cache-Control": "no-cache",
      "X-Content-Type-Options": "nosniff",
      // Excel on the web fetches the metadata from its own origin.
      "Access-Control-Allow-Origin": "*",
    });
    response.end(content);
  };
}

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

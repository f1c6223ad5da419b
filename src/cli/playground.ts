// nilas playground: serves the page's own files, and nothing else, to this machine only.

import { once } from "node:events";
import { readdir, readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { ConfigError } from "../errors";

const HOST = "127.0.0.1";
const USUAL_PORT = 8271;
const TYPES: Record<string, string> = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

/** By URL path. Requests are looked up here, and never reach the file system. */
async function readSite(): Promise<Map<string, Buffer>> {
  const folder = new URL("playground/", import.meta.url);
  const names = await readdir(folder);
  return new Map(
    await Promise.all(names.map(async (name) => [`/${name}`, await readFile(new URL(name, folder))] as const)),
  );
}

export async function playground({ port }: { port?: string }): Promise<void> {
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) <= 65535)) {
    throw new ConfigError(`--port cannot be "${port}". Give a whole number up to 65535, or 0 for any free port.`);
  }
  const site = await readSite();
  const server = createServer(({ method, url = "/" }, response) => {
    const path = url.split("?")[0].replace(/^\/$/, "/index.html");
    const body = site.get(path);
    if (method !== "GET" && method !== "HEAD") response.writeHead(405, { allow: "GET, HEAD" }).end();
    else if (!body) response.writeHead(404, { "content-type": "text/plain" }).end("Not found.\n");
    else {
      const type = `${TYPES[extname(path)] ?? "text/plain"}; charset=utf-8`;
      response.writeHead(200, {
        "content-type": type,
        "x-content-type-options": "nosniff",
        "cache-control": "no-cache",
      });
      response.end(body);
    }
  });
  const listen = (number: number) => once(server.listen(number, HOST), "listening");
  await listen(Number(port ?? USUAL_PORT)).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "EADDRINUSE" && error.code !== "EACCES") throw error;
    if (port === undefined) return listen(0);
    const cause = error.code === "EACCES" ? "needs privileges" : "is in use";
    throw new ConfigError(`Port ${port} ${cause}. Give another --port, or 0 for any free one.`);
  });
  console.log(`The playground is at http://${HOST}:${(server.address() as AddressInfo).port}/ (Ctrl+C stops it).`);
}

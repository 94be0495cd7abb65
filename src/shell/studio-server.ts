// Hands out the studio's built files, and reads and writes one record, on loopback.

import { readdir, readFile } from "node:fs/promises";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { text as textOf } from "node:stream/consumers";
import { error, Refusal } from "../base/finding.js";
import { LIMITS } from "../base/limits.js";
import { FILE_PATH, TOKEN_HEADER } from "../studio/start.js";
import { systemCode } from "./file-errors.js";
import { packageFile } from "./package-files.js";
import type { StudioFile } from "./studio-file.js";

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".ttf": "font/ttf",
  ".txt": "text/plain; charset=utf-8",
};

const HEADERS = {
  "Cache-Control": "no-cache",
  "X-Content-Type-Options": "nosniff",
  "Cross-Origin-Resource-Policy": "same-origin",
  // A worker takes its policy from here and not from the page. The CAD kernel's glue code needs eval.
  "Content-Security-Policy": "default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob:; frame-ancestors 'none'",
} as const;

/** Any port, so that a forwarded one works. A foreign name means that some web page has pointed itself at this machine. */
const OWN_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;

interface Answer {
  readonly status: number;
  readonly body: string | Uint8Array;
  readonly name?: string;
}

export interface Studio {
  readonly url: string;
  readonly closed: Promise<void>;
  close(): void;
}

function json(value: unknown, status = 200): Answer {
  return { status, name: FILE_PATH, body: JSON.stringify(value) };
}

/** A browser names the sending page in `Origin`, and lets no other page read the token or send its header. */
async function save(request: IncomingMessage, file: StudioFile): Promise<Answer> {
  const { origin, host, [TOKEN_HEADER]: token, "if-match": version, "content-length": length } = request.headers;
  if (origin?.replace(/^https?:\/\//, "") !== host || token !== (await file.read()).token)
    return json({ fault: "only the studio's own page may write it" }, 403);
  if (!(Number(length) <= LIMITS.inputBytes))
    return json({ fault: `a record may have ${LIMITS.inputBytes / 1e6} MB at most` }, 413);
  const answer = await file.write(await textOf(request), version);
  return json(answer, answer.fault ? 409 : 200);
}

export async function serveStudio(port: number, file?: StudioFile): Promise<Studio> {
  const names = new Set(await readdir(packageFile("dist", "studio")));
  const answer = async (request: IncomingMessage): Promise<Answer> => {
    const { headers, method, url = "" } = request;
    if (!OWN_HOST.test(headers.host ?? ""))
      return { status: 403, body: "The studio answers only to localhost and 127.0.0.1.\n" };
    const isOfFile = file && url === `/${FILE_PATH}`;
    if (isOfFile && method === "PUT") return save(request, file);
    if (method !== "GET" && method !== "HEAD") return { status: 405, body: "The studio only hands out files.\n" };
    if (isOfFile) return json(await file.read());
    // The address is only ever looked up in the list, and never made into a path.
    const name = url.replace(/\?.*/s, "").slice(1) || "index.html";
    if (!url.startsWith("/") || !names.has(name)) return { status: 404, body: "The studio has no such file.\n" };
    const body = await readFile(packageFile("dist", "studio", name));
    if (name !== "start.json") return { status: 200, name, body };
    const served = await file?.read(true);
    return json({ ...JSON.parse(body.toString()), record: served?.text, file: served });
  };
  const server = createServer(async (request, response) => {
    const {
      status,
      body,
      name = "error.txt",
    } = await answer(request).catch((): Answer => ({ status: 500, body: "That file cannot be read.\n" }));
    response
      .writeHead(status, { ...HEADERS, "Content-Type": TYPES[extname(name)] ?? "application/octet-stream" })
      .end(body);
  });
  await new Promise<void>((resolve, reject) => server.once("error", reject).listen(port, "127.0.0.1", resolve)).catch(
    (cause) => {
      const remedy = "give another with --port, or --port 0 for any free one";
      throw new Refusal([
        systemCode(cause) === "EADDRINUSE"
          ? error("port-taken", "", `port ${port} is already in use, perhaps by another studio`, remedy)
          : error("cannot-listen", "", `port ${port} cannot be used (${systemCode(cause)})`, remedy),
      ]);
    },
  );
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    closed: new Promise((resolve) => server.once("close", resolve)),
    close: () => server.close().closeAllConnections(),
  };
}

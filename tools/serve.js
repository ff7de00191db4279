// Serves dist/index.html on 127.0.0.1, on PORT or else on the first free port from 8080.

import { readFileSync } from "node:fs";
import { createServer } from "node:http";

let port = Number(process.env.PORT ?? 8080);

const server = createServer((request, response) => {
  const found = ["/", "/index.html"].includes((request.url ?? "").split("?")[0]);
  response.writeHead(found ? 200 : 404, { "content-type": "text/html; charset=utf-8", "cache-control": "no-store" });
  response.end(found ? readFileSync("dist/index.html") : "Not found");
});

server.on("error", (/** @type {NodeJS.ErrnoException} */ error) => {
  if (error.code === "EADDRINUSE" && !process.env.PORT && port < 8180) {
    server.listen(++port, "127.0.0.1");
  } else {
    console.error(`Cannot serve on port ${port}: ${error.message}. Set PORT to a free one.`);
    process.exit(1);
  }
});

server.on("listening", () => {
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  console.log(`proxlab is at http://127.0.0.1:${address.port}/  (Ctrl+C stops it)`);
});

server.listen(port, "127.0.0.1");

const { spawn } = require("node:child_process");
const { once } = require("node:events");
const net = require("node:net");

async function freePort() {
  const probe = net.createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await new Promise((resolve) => probe.close(resolve));
  return port;
}

/** Runs `quantail serve` on a free port. */
async function startServer(cli = "lib/cli.js") {
  const port = await freePort();
  const child = spawn(process.execPath, [cli, "serve", "--port", String(port)], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  await once(child.stdout, "data");
  return { port, url: `http://localhost:${port}`, stop: () => child.kill() };
}

module.exports = { startServer };

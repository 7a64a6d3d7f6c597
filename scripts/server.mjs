// Serves dist/ on the loopback address, and opens it where there is a desktop.
import { spawn } from "node:child_process";
import { createServer } from "node:http";
import sirv from "sirv";

const port = Number(process.env.PORT ?? 8080);
const server = createServer(sirv("dist", { dev: true }));

server.on("error", (error) => {
  console.error(
    `Cannot serve on port ${port}: ${error.message}. Choose another with PORT=8081 scripts/serve.`,
  );
  process.exit(1);
});

server.listen(port, "127.0.0.1", () => {
  const address = `http://127.0.0.1:${port}/`;
  console.log(`\n== Wabah is at ${address} (Ctrl-C stops it)`);
  if (process.stdout.isTTY) {
    const opener = spawn(process.platform === "darwin" ? "open" : "xdg-open", [address], {
      stdio: "ignore",
    });
    opener.on("error", () => console.log("Open that address in a browser."));
  }
});

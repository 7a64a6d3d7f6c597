// Finds Chromium: the CHROMIUM setting, then PATH, then Playwright's own. Run alone, it succeeds if
// there is one.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const folders = (process.env.PATH ?? "").split(delimiter);
const onPath = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
  folders.map((dir) => join(dir, name)),
);
const executablePath = [process.env.CHROMIUM, ...onPath, chromium.executablePath()].find(
  (path) => path && existsSync(path),
);

export function launch() {
  const args = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
  ];
  return chromium.launch({ executablePath, args });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) process.exit(executablePath ? 0 : 1);

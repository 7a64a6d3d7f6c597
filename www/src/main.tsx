import { effect } from "@preact/signals";
import { render } from "preact";
import { answerHost } from "./embed/host.js";
import { isFullWanted, start } from "./engine/load.js";
import { diagnose } from "./engine/protocol.js";
import { keepOffline } from "./offline/register.js";
import { App } from "./shell/App.js";
import { fetchFirstIndonesian, fetchIndonesian, language } from "./state/locale.js";
import { followState } from "./state/results.js";
import { followAddress, IS_FRAMED } from "./state/store.js";
import { Notices } from "./text/Notices.js";
import "./styles/index.css";

const root = document.getElementById("app") ?? document.body;

async function prepare(): Promise<void> {
  await start();
  followAddress();
  effect(() => {
    if (language.value !== "id") return;
    if (isFullWanted.value) fetchIndonesian();
    else fetchFirstIndonesian();
  });
  if (language.peek() === "id") await fetchFirstIndonesian();
}

prepare().then(
  () => {
    followState();
    render(<App />, root);
    if (IS_FRAMED) answerHost(root);
    else keepOffline();
  },
  (thrown: unknown) => render(<Notices error={diagnose(thrown)} />, root),
);

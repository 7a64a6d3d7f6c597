import { render } from "preact";
import { answerHost } from "./embed/host.js";
import { start } from "./engine/load.js";
import { diagnose } from "./engine/protocol.js";
import { keepOffline } from "./offline/register.js";
import { App } from "./shell/App.js";
import { followState } from "./state/results.js";
import { followAddress, IS_FRAMED } from "./state/store.js";
import { Notices } from "./text/Notices.js";
import "./styles/index.css";

const root = document.getElementById("app") ?? document.body;

start().then(
  () => {
    followAddress();
    followState();
    render(<App />, root);
    if (IS_FRAMED) answerHost(root);
    else keepOffline();
  },
  (thrown: unknown) => render(<Notices error={diagnose(thrown)} />, root),
);

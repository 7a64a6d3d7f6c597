import { render } from "preact";
import { compiled } from "./engine/load.js";
import { diagnose } from "./engine/protocol.js";
import { App } from "./shell/App.js";
import { followState } from "./state/results.js";
import { followAddress } from "./state/store.js";
import { Notices } from "./text/Notices.js";
import "./styles/index.css";

const root = document.getElementById("app") ?? document.body;

compiled.then(
  (module) => {
    followAddress();
    followState(module);
    render(<App />, root);
  },
  (thrown: unknown) => render(<Notices error={diagnose(thrown)} />, root),
);

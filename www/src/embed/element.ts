// <wabah-model>: a frame that sizes itself, with the messages wrapped as methods. This file becomes
// embed.js.
import { zlibSync } from "fflate";
import type { Answer, Request, Results } from "./messages.js";

const PAGE = new URL(
  "./",
  (document.currentScript as HTMLScriptElement | null)?.src ?? location.href,
);
const ATTRIBUTES = [
  "model",
  "scenario",
  "ui",
  "sliders",
  "lang",
  "theme",
  "set",
  "hide",
  "groups",
  "split",
  "log",
  "until",
];

function pack(text: string): string {
  const packed = zlibSync(new TextEncoder().encode(text));
  const binary = Array.from(packed, (byte) => String.fromCharCode(byte)).join("");
  return `1.${btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** A separator within brackets is part of a name, as in `C[a, b]`. */
function itemsOf(list: string, separator: RegExp): string[] {
  return list
    .split(new RegExp(`(?:${separator.source})(?![^[\\]]*\\])`))
    .map((item) => item.trim())
    .filter(Boolean);
}

/** `β = 0.3` as the part of a link that sets it. */
function setPart(assignment: string): string {
  const sides = assignment.split("=").map((side) => encodeURIComponent(side.trim()));
  return `set.${sides.join("=")}`;
}

/** The parts of a link that an attribute stands for. */
function linkParts(name: string, value: string): string[] {
  if (name === "set") return itemsOf(value, /;|,\s/).map(setPart);
  if (name === "sliders" || name === "hide") {
    return [`${name}=${itemsOf(value, /[\s,]/).map(encodeURIComponent).join(",")}`];
  }
  if (name === "groups" || name === "split") {
    const encoded = (pair: string): string => itemsOf(pair, /:/).map(encodeURIComponent).join(":");
    return [`${name}=${itemsOf(value, /[,;]/).map(encoded).join(",")}`];
  }
  // `log` is on by being there, as HTML's own switches are.
  if (name === "log" && value === "") return ["log=1"];
  return [`${name}=${encodeURIComponent(value)}`];
}

interface Pending {
  request: Request;
  settle(answer: Answer): void;
}

class WabahModel extends HTMLElement {
  static observedAttributes = [...ATTRIBUTES, "text"];
  readonly #frame = Object.assign(document.createElement("iframe"), {
    title: "Wabah",
    allow: "clipboard-write",
  });
  /** The requests that have not been answered, by id. */
  readonly #pending = new Map<Request["id"], Pending>();
  #isReady = false;
  #lastId = 0;

  constructor() {
    super();
    Object.assign(this.#frame.style, {
      display: "block",
      width: "100%",
      height: "480px",
      border: "0",
    });
    this.attachShadow({ mode: "open" }).append(this.#frame);
  }

  connectedCallback(): void {
    this.style.display ||= "block";
    this.#isReady = false;
    addEventListener("message", this.#receive);
    // The text inside the element may not have been parsed yet.
    if (document.readyState === "loading")
      document.addEventListener("DOMContentLoaded", () => this.#load());
    else this.#load();
  }

  disconnectedCallback(): void {
    removeEventListener("message", this.#receive);
  }

  attributeChangedCallback(): void {
    if (this.#frame.src) this.#load();
  }

  /** Sets values, and gives the results. */
  set(values: Request["values"], scenario?: string | null): Promise<Results> {
    return this.#ask({ type: "wabah:set", values, scenario });
  }

  results(): Promise<Results> {
    return this.#ask({ type: "wabah:get" });
  }

  #load(): void {
    const content = this.hasAttribute("model") ? "" : (this.textContent ?? "").trim();
    const text = this.getAttribute("text") ?? content;
    const parts = text ? [`text=${pack(text)}`] : [];
    for (const name of ATTRIBUTES) {
      const value = this.getAttribute(name) ?? (name === "ui" ? "controls" : null);
      if (value !== null) parts.push(...linkParts(name, value));
    }

    this.#frame.title = this.title || "Wabah";
    this.#frame.src = `${PAGE}#${parts.join("&")}`;
  }

  #post(request: Request): void {
    // Inside a sandbox the frame has no origin either.
    if (this.#isReady)
      this.#frame.contentWindow?.postMessage(request, origin === "null" ? "*" : PAGE.origin);
  }

  #ask(request: Request): Promise<Results> {
    this.#lastId += 1;
    const numbered = { ...request, id: this.#lastId };
    return new Promise((resolve, reject) => {
      const settle = (answer: Answer): void => {
        if (answer.type !== "wabah:error") resolve(answer as Results);
        else reject(Object.assign(new Error(answer.error.message), answer.error));
      };
      this.#pending.set(numbered.id, { request: numbered, settle });
      this.#post(numbered);
    });
  }

  readonly #receive = ({ source, origin: sender, data }: MessageEvent<Answer>): void => {
    if (source !== this.#frame.contentWindow || ![PAGE.origin, "null"].includes(sender)) return;
    if (data.type === "wabah:size") {
      this.#frame.style.height = `${data.height}px`;
    } else if (data.type === "wabah:ready") {
      this.#isReady = true;
      // The frame sends its results only once it has been asked for something.
      this.#post({ type: "wabah:get" });
      for (const { request } of this.#pending.values()) this.#post(request);
    } else {
      this.#pending.get(data.id)?.settle(data);
      this.#pending.delete(data.id);
      if (data.type === "wabah:results")
        this.dispatchEvent(new CustomEvent("results", { detail: data }));
    }
  };
}

if (!customElements.get("wabah-model")) customElements.define("wabah-model", WabahModel);

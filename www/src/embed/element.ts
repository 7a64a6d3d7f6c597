// <wabah-model>: a frame that sizes itself, with the messages wrapped as methods. This file becomes embed.js.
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
  "log",
  "until",
];

function pack(text: string): string {
  const packed = zlibSync(new TextEncoder().encode(text));
  const binary = Array.from(packed, (byte) => String.fromCharCode(byte)).join("");
  return `1.${btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

function keysFor(name: string, value: string): string[] {
  const items = (between: RegExp): string[] =>
    value
      .split(between)
      .map((item) => item.trim())
      .filter(Boolean);
  if (name === "set")
    return items(/;|,\s/).map(
      (pair) =>
        `set.${pair
          .split("=")
          .map((side) => encodeURIComponent(side.trim()))
          .join("=")}`,
    );
  if (name === "sliders" || name === "hide")
    return [`${name}=${items(/[\s,]/).map(encodeURIComponent).join(",")}`];
  return [`${name}=${encodeURIComponent(name === "log" ? value || "1" : value)}`];
}

class WabahModel extends HTMLElement {
  static observedAttributes = [...ATTRIBUTES, "text"];
  readonly #frame = Object.assign(document.createElement("iframe"), {
    title: "Wabah",
    allow: "clipboard-write",
  });
  readonly #open = new Map<
    string | number | undefined,
    { request: Request; settle(answer: Answer): void }
  >();
  #isReady = false;
  #count = 0;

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
    const text =
      this.getAttribute("text") ??
      (this.hasAttribute("model") ? "" : (this.textContent ?? "").trim());
    const source = text ? [`text=${pack(text)}`] : [];
    const given = (name: string): string | null =>
      this.getAttribute(name) ?? (name === "ui" ? "controls" : null);
    const keys = ATTRIBUTES.flatMap((name) =>
      given(name) === null ? [] : keysFor(name, given(name) ?? ""),
    );
    this.#frame.title = this.title || "Wabah";
    this.#frame.src = `${PAGE}#${[...source, ...keys].join("&")}`;
  }

  #post(request: Request): void {
    // Inside a sandbox the frame has no origin either.
    if (this.#isReady)
      this.#frame.contentWindow?.postMessage(request, origin === "null" ? "*" : PAGE.origin);
  }

  #ask(request: Request): Promise<Results> {
    const numbered = { ...request, id: ++this.#count };
    return new Promise((resolve, reject) => {
      const settle = (answer: Answer): void =>
        answer.type === "wabah:error"
          ? reject(Object.assign(new Error(answer.error.message), answer.error))
          : resolve(answer as Results);
      this.#open.set(numbered.id, { request: numbered, settle });
      this.#post(numbered);
    });
  }

  readonly #receive = ({ source, origin: sender, data }: MessageEvent<Answer>): void => {
    if (source !== this.#frame.contentWindow || ![PAGE.origin, "null"].includes(sender)) return;
    if (data.type === "wabah:size") {
      this.#frame.style.height = `${data.height}px`;
    } else if (data.type === "wabah:ready") {
      this.#isReady = true;
      for (const request of [
        { type: "wabah:get" } as const,
        ...[...this.#open.values()].map((one) => one.request),
      ])
        this.#post(request);
    } else {
      this.#open.get(data.id)?.settle(data);
      this.#open.delete(data.id);
      if (data.type === "wabah:results")
        this.dispatchEvent(new CustomEvent("results", { detail: data }));
    }
  };
}

if (!customElements.get("wabah-model")) customElements.define("wabah-model", WabahModel);

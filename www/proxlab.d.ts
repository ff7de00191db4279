/** The bindings that wasm-bindgen writes for src/page/browser/entry.rs and failure.rs. */
declare const wasm_bindgen: {
  (options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  initSync(options: { module: WebAssembly.Module }): unknown;
  start(
    module: WebAssembly.Module,
    workerSource: string,
    pageSource: (deck: string) => string,
    typeset: Function,
    painter: object,
  ): void;
  call(name: string, argument: unknown): Promise<any>;
  has_stopped(): boolean;
  cause_of_failure(message: string): string;
  rescue(): { link: string; experiment: unknown } | null;
  perform(header: Uint8Array, data: Uint8Array, task: Uint8Array): Uint8Array<ArrayBuffer>;
};

/** docs/scripting.md describes each function. */
type Proxlab = { ready: Promise<void> } & Record<
  | "run"
  | "study"
  | "fit"
  | "suggest"
  | "envelope"
  | "readTable"
  | "readFormula"
  | "open"
  | "slides"
  | "state"
  | "figure"
  | "mount"
  | "unmount",
  (argument?: unknown) => Promise<any>
>;

declare var proxlab: Proxlab;

/** Set by www/typesetter.js. */
declare var proxlabTypesetter: ((markdown: string, isInline: boolean) => string) | undefined;

/** Strokes, as src/page/plots/display_list.rs writes them. */
type DisplayList = { numbers: Float32Array; texts: string; pixels: Uint8Array<ArrayBuffer> | null };

/** What the page tells the painter's worker about one plot. */
type PlotChange = {
  id: number;
  canvas?: OffscreenCanvas;
  backdrop?: DisplayList;
  content?: DisplayList;
  isRemoved?: true;
};

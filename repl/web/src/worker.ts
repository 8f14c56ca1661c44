// Runs the interpreter off the page's thread, so that the page can stop it.

type Answerer = (request: string, reply: (answer: string) => void) => void;
declare function importScripts(path: string): void;
declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

importScripts("wasm_exec.js");
const ready = new Promise<Answerer>((dhlReady) => Object.assign(globalThis, { dhlReady }));

async function start(): Promise<void> {
  const go = new Go();
  const code = await (await fetch("dhl.wasm")).arrayBuffer();
  await go.run((await WebAssembly.instantiate(code, go.importObject)).instance);
  throw new Error("the interpreter has ended");
}

start().catch(reportError);
addEventListener("message", (event: MessageEvent<string>) => {
  ready.then((answer) => answer(event.data, (reply) => postMessage(reply))).catch(reportError);
});

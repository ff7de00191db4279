// A worker's whole script, after the bindings. Its first message is the compiled module, and the rest are tasks.

self.onmessage = ({ data: module }) => {
  wasm_bindgen.initSync({ module });
  self.onmessage = ({ data: task }) => self.postMessage(wasm_bindgen.perform(task));
};

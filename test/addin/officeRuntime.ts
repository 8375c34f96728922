// Runs the built script under Microsoft's own custom-functions runtime, by playing Excel's side of its message bridge.
import fs from "node:fs";
import vm from "node:vm";

const RUNTIME = "node_modules/@microsoft/office-js/dist/custom-functions-runtime.js";
const [INVOKE, CANCEL] = [1000, 1001];
const [CANCELABLE, ERROR_INPUTS] = [1, 4];

export function startOfficeRuntime() {
  const waiting = new Map();
  const timers = new Set();
  const toRuntime = (message) => bridge.onMessageFromHost(JSON.stringify(message));
  const bridge = {
    sendMessageToHost(text) {
      const { id, message } = JSON.parse(text);
      const body = typeof message?.body === "string" ? JSON.parse(message.body) : message?.body;
      for (const action of body?.Actions ?? []) {
        if (action.Name === "SetInvocationArrayResults")
          action.ArgumentInfo.Arguments[0].forEach(([call, ...result]) => waiting.get(call)?.(result));
      }
      setTimeout(() => toRuntime({ id, type: 2, message: { statusCode: 200, headers: {}, body: '{"Results":[]}' } }));
    },
  };
  const scripts = [{ src: "https://localhost/custom-functions-runtime.js", getAttribute: () => null }];
  const context = vm.createContext({
    _richApiNativeBridge: bridge,
    document: {
      getElementsByTagName: (tag) => (tag === "script" ? scripts : [{ appendChild() {} }]),
      addEventListener() {},
      createElement: () => ({ setAttribute() {} }),
      readyState: "complete",
    },
    location: { href: "https://localhost/", search: "", hash: "" },
    navigator: { userAgent: "" },
    history: {},
    console,
    addEventListener() {},
    setTimeout: (...args) => [...timers.add(setTimeout(...args))].at(-1),
    clearTimeout,
  });
  vm.runInContext("window = self = globalThis", context);
  for (const file of [RUNTIME, "dist/functions.js"])
    vm.runInContext(fs.readFileSync(file, "utf8"), context, { filename: file });

  let lastId = 0;
  const send = (type, payload) => toRuntime({ type: 3, message: { entries: [[1, type, "", payload]] } });
  return {
    /** The result is Excel's: whether it succeeded, then the value or the message, then the error's code. */
    invoke(name, ...args) {
      const id = ++lastId;
      const result = new Promise((resolve) => waiting.set(id, resolve));
      send(INVOKE, [id, name, args, "Sheet1!A1", CANCELABLE | ERROR_INPUTS]);
      return Object.assign(result, { cancel: () => send(CANCEL, { invocationId: id }) });
    },
    context,
    stop: () => timers.forEach(clearTimeout),
  };
}

// How office.js reaches its host on each platform. These run in the browser, where they pass everything on to
// `toExcel`, and define `fromExcel` for events. The protocols are private, which is why office.js is pinned.
/* global toExcel */

/** On Windows the host is `window.external`, and arrays cross as COM safe arrays. */
export function windowsBridge({ requirements, settings, displayMode }) {
  const safe = (items) => ({ toArray: () => items });
  const facts = {
    AppType: 1,
    SolutionRef: "quantail",
    SolutionToken: "",
    AppVersionMajor: 16,
    AppVersionMinor: 1,
    HostFullVersion: "16.0.19000.1",
    AppUILocale: "en-US",
    AppDataLocale: "en-US",
    DocUrl: "",
    AppCapabilities: 0,
    ActivationMode: 0,
    ControlIntegrationLevel: 1,
    SupportedMatrix: requirements,
    InitialDisplayMode: displayMode,
    OfficeThemeInfo: JSON.stringify({ bodyBackgroundColor: 0xffffff }),
    Settings: {
      Read: (keys, values) => (keys.push(...Object.keys(settings)), values.push(...Object.values(settings))),
      Write: (keys, values) => toExcel("settings", Object.fromEntries(keys.map((key, i) => [key, values[i]]))),
    },
  };
  const context = Object.fromEntries(Object.entries(facts).map(([name, fact]) => [`Get${name}`, () => fact]));
  const handlers = {};
  window.fromExcel = (id, data) =>
    handlers[id](id, safe(data.map((item) => (Array.isArray(item) ? safe(item) : item))));
  window.external = {
    GetHostInfo: () => "Excel$Win32$16.01$en-US$$$$3",
    GetContext: () => context,
    Execute: (id, [request], done) =>
      toExcel("execute", id, request).then(({ status, data }) => done(safe([status, data]))),
    RegisterEvent(id, _target, handler, done) {
      handlers[id] = handler;
      setTimeout(done, 0, safe([0]));
    },
  };
}

/** On the web the host is the page around the add-in's frame, and they talk by `postMessage`. */
export function webBridge({ requirements, settings, displayMode, url }) {
  const frame = document.createElement("iframe");
  frame.name = JSON.stringify({
    hostInfo: "Excel|Web|16.00|en-US|session|||3",
    xdmInfo: `talk|quantail|${location.origin}`,
  });
  Object.assign(frame, { src: url, width: 350, height: 700 });
  const context = {
    _id: "quantail",
    _appName: 16,
    _appVersion: "16",
    _appUILocale: "en-US",
    _dataLocale: "en-US",
    _docUrl: "",
    _clientMode: 0,
    _reason: "inserted",
    _settings: Object.entries(settings),
    _requirementMatrix: requirements,
    _initialDisplayMode: displayMode,
  };
  const post = (message) =>
    frame.contentWindow.postMessage(JSON.stringify({ ...message, _messageType: 1, _errorCode: 0 }), "*");
  const subscriptions = {};
  window.fromExcel = (id, data) =>
    post({ ...subscriptions[id], _responseType: 1, _data: { ...data, ArrayData: data } });

  async function answer(message) {
    const { _actionName: action, _data: sent } = message;
    if (action === "ContextActivationManager_getAppContextAsync") return context;
    if (sent.eventDispId) subscriptions[sent.eventDispId] = message;
    else if (sent.DdaSettingsMethod) await toExcel("settings", Object.fromEntries(sent.DdaSettingsMethod.Properties));
    else if (action === "executeMethod") {
      const { status, data } = await toExcel("execute", sent.DdaMethod.DispatchId, sent.ArrayData);
      return { Error: status, Data: data };
    }
    return { Error: 0 };
  }
  addEventListener("message", async ({ data }) => {
    const message = JSON.parse(data);
    post({ ...message, _responseType: 0, _data: await answer(message) });
  });
  document.body.append(frame);
}

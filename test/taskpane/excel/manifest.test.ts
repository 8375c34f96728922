// Microsoft's validator is a web service, so the manifest is checked here against the rules in their documentation:
// "How to find the proper order of manifest elements", "Configure your Office Add-in to use a shared runtime", and
// the reference pages of the elements.
import fs from "node:fs";
import { DOMParser } from "@xmldom/xmldom";
import { COMMANDS } from "../../../src/taskpane/host";

/** By an element's name, or by its xsi:type. */
const CHILD_ORDER = {
  OfficeApp:
    "Id Version ProviderName DefaultLocale DisplayName Description IconUrl HighResolutionIconUrl SupportUrl Hosts Requirements DefaultSettings Permissions VersionOverrides",
  VersionOverrides: "Hosts Resources",
  AllFormFactors: "ExtensionPoint",
  DesktopFormFactor: "GetStarted FunctionFile ExtensionPoint ExtensionPoint",
  GetStarted: "Title Description LearnMoreUrl",
  Group: "Label Icon Control Control",
  OfficeMenu: "Control",
  Button: "Label Supertip Icon Action",
  Menu: "Label Supertip Icon Items",
  Item: "Label Supertip Action",
  Supertip: "Title Description",
  ShowTaskpane: "SourceLocation",
  ExecuteFunction: "FunctionName",
  Resources: "Images Urls ShortStrings LongStrings",
};
/** The list of resources in which each element's resid must be. */
const RESOURCE_LISTS = {
  Runtime: "Urls",
  SourceLocation: "Urls",
  FunctionFile: "Urls",
  LearnMoreUrl: "Urls",
  Image: "Images",
  Label: "ShortStrings",
  Title: "ShortStrings",
  Description: "LongStrings",
};

const text = fs.readFileSync("dist/manifest.xml", "utf8");
const manifest = new DOMParser().parseFromString(text, "text/xml");
const all = (name, within = manifest) => [...within.getElementsByTagNameNS("*", name)];
const childNames = (element) => [...element.childNodes].flatMap((child) => child.localName ?? []).join(" ");
const resource = (element) =>
  all("*", all(RESOURCE_LISTS[element.localName])[0]).find(
    (candidate) => candidate.getAttribute("id") === element.getAttribute("resid"),
  );
const fileOf = (url) => url.replace("https://localhost:3000/", "dist/");
const pixelsOf = (element) =>
  [16, 20].map((offset) => fs.readFileSync(fileOf(element.getAttribute("DefaultValue"))).readUInt32BE(offset));

test.each(Object.entries(CHILD_ORDER))("%s has its children in the documented order", (name, order) => {
  const elements = all("*").filter((element) => [element.localName, element.getAttribute("xsi:type")].includes(name));
  expect([...new Set(elements.map(childNames))]).toEqual([order]);
});

test("the cell's menu analyses, the ribbon's opens each screen, and no id is used twice", () => {
  const actionsIn = (name) => all("FunctionName", all(name)[0]).map(({ textContent }) => textContent);
  const [analyse, ...screens] = COMMANDS.map((command) => `quantail_${command}`);
  expect([all("OfficeMenu")[0].getAttribute("id"), ...actionsIn("OfficeMenu")]).toEqual(["ContextMenuCell", analyse]);
  expect(actionsIn("Items").sort()).toEqual(screens.sort());
  const ids = all("*").flatMap((element) => element.getAttribute("id") || []);
  expect(new Set(ids).size).toBe(ids.length);
});

test("the functions and the pane share one long-lived runtime, and there is no namespace", () => {
  expect([childNames(all("Host")[1]), childNames(all("ExtensionPoint")[0])]).toEqual([
    "Runtimes AllFormFactors DesktopFormFactor",
    "Script Page Metadata",
  ]);
  const users = [
    all("Runtime")[0],
    all("FunctionFile")[0],
    ...["Page", "Action"].map((name) => all("SourceLocation", all(name)[0])[0]),
  ];
  expect(new Set(users.map((element) => element.getAttribute("resid"))).size).toBe(1);
  expect(all("Runtime")[0].getAttribute("lifetime")).toBe("long");
  expect(all("Set").map((set) => `${set.getAttribute("Name")} ${set.getAttribute("MinVersion")}`)).toEqual([
    "SharedRuntime 1.1",
    "CustomFunctionsRuntime 1.2",
  ]);
});

test("every resid is short and leads to a resource of its kind, and texts keep to their lengths", () => {
  const referring = all("*").filter((element) => element.hasAttribute("resid"));
  expect(
    referring.filter((element) => !resource(element) || element.getAttribute("resid").length > 32).map(String),
  ).toEqual([]);
  for (const [list, limit] of [
    ["ShortStrings", 125],
    ["LongStrings", 250],
  ]) {
    for (const string of all("String", all(list)[0]))
      expect(string.getAttribute("DefaultValue").length).toBeLessThanOrEqual(limit);
  }
});

test("every URL is a file of the build, and every icon has its stated size", () => {
  const urls = all("*")
    .map((element) => element.getAttribute("DefaultValue"))
    .filter((value) => value?.includes("://"));
  expect(urls.length).toBeGreaterThan(8);
  expect(urls.filter((url) => !fs.existsSync(fileOf(url)))).toEqual([]);
  expect([pixelsOf(all("IconUrl")[0]), pixelsOf(all("HighResolutionIconUrl")[0])]).toEqual([
    [32, 32],
    [64, 64],
  ]);
  for (const icon of all("Icon"))
    expect(
      all("Image", icon).map((image) => [Number(image.getAttribute("size")), ...pixelsOf(resource(image))]),
    ).toEqual([16, 32, 80].map((size) => [size, size, size]));
});

test("the pane's page loads office.js first, then the functions, and not the pane's libraries", () => {
  const scripts = [...fs.readFileSync("dist/taskpane.html", "utf8").matchAll(/<script src="(.*?)"/g)].map(
    (match) => match[1],
  );
  expect(scripts).toEqual([
    "https://appsforoffice.microsoft.com/lib/1/hosted/office.js",
    "functions.js",
    "taskpane.js",
  ]);
});

test("every page carries the policy, and the notices name what is bundled", () => {
  for (const page of fs.readdirSync("dist").filter((name) => name.endsWith(".html"))) {
    expect(fs.readFileSync(`dist/${page}`, "utf8")).toMatch(
      /Content-Security-Policy" content="default-src 'none';.* connect-src 'self';.* form-action 'none'/,
    );
  }
  const notices = fs.readFileSync("dist/NOTICES.txt", "utf8");
  for (const name of [
    "comlink",
    "ml-matrix",
    "@stdlib/math-base-special-erfc",
    "react",
    "@observablehq/plot",
    "papaparse",
    "@univerjs/core",
  ])
    expect(notices).toContain(`\n${name} `);
});

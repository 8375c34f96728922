import { encode, pack } from "../../../src/playground/store/format";
import { Store } from "../../../src/playground/store/store";

const workbookOf = (name) => ({ sheets: [{ id: "a", name }], styles: {}, names: [] });
const textOf = (name, activeSheet = "a") => encode(pack(workbookOf(name)), { version: 2 }, activeSheet);

function storageWith(text = null, room = Infinity) {
  const storage = {
    text,
    getItem: () => storage.text,
    setItem(_, next) {
      if (next.length > room) throw new DOMException("", "QuotaExceededError");
      storage.text = next;
    },
  };
  return storage;
}

function tabOn(storage) {
  const faults = [];
  const store = new Store(
    "key",
    (fault) => faults.push(fault),
    typeof storage === "function" ? storage : () => storage,
  );
  return { store, faults, kept: store.read() };
}

test("reads what it wrote", () => {
  const storage = storageWith();
  expect(tabOn(storage).store.write(textOf("Übersicht €"))).toBe(true);
  expect(tabOn(storage).kept).toEqual({
    workbook: workbookOf("Übersicht €"),
    settings: { version: 2 },
    activeSheet: "a",
  });
});

test.each([
  ["damaged", "not JSON"],
  ["damaged", ""],
  ["damaged", "null"],
  ["damaged", textOf("Mine").slice(0, -20)],
  ["damaged", textOf("Mine").replace('"settings":{"version":2}', '"settings":{"version":3}')],
  ["newer", '{"version":2,"book":[]}'],
])("a %s store is told of, and left alone until the user gives it up: %s", (fault, text) => {
  const storage = storageWith(text);
  const { store, faults, kept } = tabOn(storage);
  expect([kept, store.write(textOf("New")), storage.text, faults]).toEqual([undefined, false, text, [fault]]);
  store.takeOver();
  expect([store.write(textOf("New")), storage.text, faults]).toEqual([true, textOf("New"), [fault, undefined]]);
});

test("a full store keeps the last workbook that fitted, and recovers", () => {
  const storage = storageWith(textOf("Old"), textOf("Old").length + 10);
  const { store, faults } = tabOn(storage);
  expect([store.write(textOf("A name that takes up much more room")), storage.text]).toEqual([false, textOf("Old")]);
  expect([store.write(textOf("New")), faults]).toEqual([true, ["full", undefined]]);
});

test("a browser that blocks storage is told of", () => {
  const { store, faults } = tabOn(() => {
    throw new DOMException("", "SecurityError");
  });
  expect([store.write(textOf("New")), faults]).toEqual([false, ["unavailable"]]);
});

test("a tab does not write over another's work, though it may over its choice of sheet", () => {
  const storage = storageWith(textOf("Old"));
  const [one, other] = [tabOn(storage), tabOn(storage)];
  expect([other.store.write(textOf("Old", "b")), one.store.write(textOf("One"))]).toEqual([true, true]);
  expect([other.store.write(textOf("Other")), storage.text, other.faults]).toEqual([
    false,
    textOf("One"),
    ["elsewhere"],
  ]);
});

// The little of XML and of cell addresses that an .xlsx file's parts need.
import { InputError } from "../../../core/errors";
import { blockAddress } from "../../../reports/sheet/addresses";
import type { Block } from "../../../reports/sheet/plan";

export const SCHEMAS = "http://schemas.openxmlformats.org";
export const SPREADSHEET = `${SCHEMAS}/spreadsheetml/2006/main`;
export const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;

export const damaged = (): InputError => new InputError("It is damaged, or is not an Excel workbook.");

export function parseXml(text: string): Element {
  // A workbook has no document type, whose entities could unpack to any size.
  if (text.includes("<!DOCTYPE")) throw damaged();
  const document = new DOMParser().parseFromString(text, "application/xml");
  if (document.getElementsByTagName("parsererror").length > 0) throw damaged();
  return document.documentElement;
}

/** The elements at a path such as "sheets/sheet", whatever their namespace's prefix. A step of "*" takes any. */
export function all(parent: Element | undefined, path: string): Element[] {
  let found = parent ? [parent] : [];
  for (const name of path.split("/")) {
    const next: Element[] = [];
    for (const element of found) {
      for (let child = element.firstChild as Element | null; child; child = child.nextSibling as Element | null)
        if (child.nodeType === 1 && (name === "*" || child.localName === name)) next.push(child);
    }
    found = next;
  }
  return found;
}

export const first = (parent: Element | undefined, path: string): Element | undefined => all(parent, path)[0];
export const attribute = (element: Element | undefined, name: string): string => element?.getAttribute(name) ?? "";
export const isOn = (element: Element | undefined, name: string): boolean =>
  /^(1|true)$/.test(attribute(element, name));

export const escaped = (text: string): string =>
  text.replace(/[&<>"\r]/g, (mark) => `&#${mark.charCodeAt(0)};`).replace(/[^\P{Cc}\t\n]|[\ufffe\uffff]/gu, " ");

/** The format spells a character that XML lacks as _x0001_. */
export const spelt = (text: string): string =>
  escaped(
    text.replace(
      /_(?=x[\da-fA-F]{4}_)|[^\P{Cc}\t\n]|[\ufffe\uffff]/gu,
      (mark) => `_x${mark.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
    ),
  );

export const unspelt = (text: string): string =>
  text.replace(/_x([\da-fA-F]{4})_/g, (_, code) => String.fromCharCode(parseInt(code, 16)));

export type Attributes = Readonly<Record<string, string | number | boolean | null | void>>;

/** An attribute that is false or absent is left out, and true is 1. The content is XML already. */
export function tag(name: string, attributes: Attributes = {}, ...content: (string | false | null | void)[]): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value || value === 0 ? ` ${key}="${value === true ? 1 : escaped(String(value))}"` : "",
  );
  const inner = content.filter(Boolean).join("");
  return `<${name}${written.join("")}${inner ? `>${inner}</${name}>` : "/>"}`;
}

/** Such as B2:C9. */
export const referenceOf = (block: Block): string => blockAddress(block).replace(/\$/g, "");

export function blockAt(reference: string): Block {
  const [from, to = from] = reference.split(":").map((corner) => {
    const [, letters = "", digits] = /^\$?([A-Z]{1,3})\$?([1-9]\d{0,6})$/i.exec(corner) ?? [];
    const column = [...letters].reduce((sum, letter) => 26 * sum + parseInt(letter, 36) - 9, 0) - 1;
    if (!(+digits <= 2 ** 20 && column < 2 ** 14)) throw damaged();
    return { row: +digits - 1, column };
  });
  return { ...from, rows: to.row - from.row + 1, columns: to.column - from.column + 1 };
}

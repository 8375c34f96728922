// The entry of playground-files.js, which is loaded when a file is first opened or saved.
import { InputError } from "../../core/errors";
import type { FileBook } from "./book";
import { forExcel } from "./forExcel";
import { type Destination, forGrid } from "./forGrid";
import { readCsv } from "./readCsv";
import { type MoveFormula, readXlsx } from "./xlsx/readXlsx";
import { writeXlsx } from "./xlsx/writeXlsx";

/** By what the file holds, whatever it is called. */
function readFile(name: string, bytes: Uint8Array, destination: Destination, move: MoveFormula): FileBook {
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  if (start === "\xd0\xcf\x11\xe0")
    throw new InputError("It is an old .xls workbook, or has a password. Save it from Excel as .xlsx, without one.");
  return forGrid(
    start === "PK\x03\x04" ? readXlsx(bytes, move) : readCsv(name.replace(/\.\w+$/, ""), bytes),
    destination,
  );
}

const files = { readFile, forExcel, writeXlsx };

declare global {
  var quantailFiles: typeof files | undefined;
}

globalThis.quantailFiles = files;

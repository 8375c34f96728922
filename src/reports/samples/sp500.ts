import { type PriceFile, readPriceFile } from "../../files/readPriceFile";

/** The build copies the file beside the pane. */
export async function fetchSp500(): Promise<PriceFile> {
  const response = await fetch("sp500.csv");
  if (!response.ok) throw new Error("The sample data could not be loaded from the site that hosts Quantail.");
  return readPriceFile(await response.arrayBuffer());
}

export function columnOf(file: PriceFile, name: string): number[] {
  return file.columns.find((column) => column.name === name)!.values as number[];
}

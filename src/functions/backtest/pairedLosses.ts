import { singleValue } from "../../cells/cell";
import { readNumber } from "../../cells/scalars";
import { completeRows, forecastTrack, seriesTrack } from "../../cells/series";
import type { Track } from "../../cells/track";

/** The losses, and then each of the forecasts, on the days that have them all. A forecast may be one number for all days. */
export function readWithForecasts(losses: unknown, forecasts: Record<string, unknown>): readonly Float64Array[] {
  const lossTrack = seriesTrack(losses, "losses");
  const tracks = Object.entries(forecasts).map(([name, cells]): Track | number =>
    Array.isArray(singleValue(cells)) ? forecastTrack(cells, name) : readNumber(cells, name),
  );
  const [paired, ...series] = completeRows([lossTrack, ...tracks.filter((track) => typeof track !== "number")]).columns;
  return [
    paired,
    ...tracks.map((track) =>
      typeof track === "number" ? new Float64Array(paired.length).fill(track) : series.shift()!,
    ),
  ];
}

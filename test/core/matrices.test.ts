import { buildSymmetric, multiplyVector, symmetricEigensystem } from "../../src/core/numerics/matrices";
import { multiplierOf } from "../../src/core/numerics/multiplier";
import { Random } from "../../src/core/numerics/random";
import { spectrumAlong } from "../../src/core/numerics/spectrum";
import { dot, tabulate } from "../../src/core/numerics/vectors";
import { allNear, near } from "../support/near";

const random = new Random(5);
const draws = (length) => tabulate(length, () => random.normal());

test("a multiplier gives the plain products to the last bit, at any size and with any zeros at the end", () => {
  for (const rows of [0, 1, 4, 7])
    for (const width of [0, 1, 2, 9, 10]) {
      const matrix = Array.from({ length: rows }, () => draws(width));
      const multiply = multiplierOf(matrix);
      for (let used = 0; used <= width; used++) {
        const vector = draws(width).fill(0, used);
        expect([...multiply(vector)]).toEqual([...multiplyVector(matrix, vector)]);
        expect([...multiply(vector, rows >> 1)]).toEqual([...multiplyVector(matrix.slice(0, rows >> 1), vector)]);
      }
    }
});

const direction = draws(30).map((value) => value / 3);

test.each([
  ["one number", 1, () => -1],
  ["zeros", 5, () => 0],
  ["a diagonal with repeats", 9, (i, j) => (i === j ? (i % 3) - 1 : 0)],
  ["a swap of two", 2, (i, j) => (i === j ? 0 : 1)],
  ["rank one", 30, (i, j) => direction[i] * direction[j]],
  ["Wilkinson's close pairs", 21, (i, j) => (i === j ? Math.abs(i - 10) / 10 : i - j === 1 ? 0.1 : 0)],
  ["Hilbert's", 40, (i, j) => 1 / (i + j + 1)],
  ["entries that fade to nothing", 60, (i, j) => random.normal() * 1e-3 ** (i + j)],
  ["random entries", 70, () => random.normal() / 3],
])("the spectrum of %s is ml-matrix's, and its coordinates give x′Mᵏx", (_, size, entryAt) => {
  const matrix = buildSymmetric(size, entryAt);
  const vector = draws(size);
  const { values, coordinates } = spectrumAlong(matrix, vector);
  expect([...values.slice().sort()]).toEqual(allNear([...symmetricEigensystem(matrix).values], 0, 5e-14));
  for (let power = 0, image = vector; power < 5; power++, image = multiplyVector(matrix, image)) {
    const weighted = coordinates.map((coordinate, i) => coordinate * values[i] ** power);
    expect(dot(coordinates, weighted)).toEqual(near(dot(vector, image), 1e-12, 1e-12));
  }
});

import { generalText } from "../../../src/playground/grid/generalFormat";

test.each([
  [131.7654321, 6, "131.77"],
  [131.7654321, 20, "131.7654321"],
  [1.130061234567, 8, "1.130061"],
  [-0.0833912, 6, "-0.083"],
  [0.1 + 0.2, 20, "0.3"],
  [99.9999, 4, "100"],
  [0, 3, "0"],
  [1234567.8, 7, "1234568"],
  [123456789012, 8, "1.23E+11"],
  [0.0004, 4.6, "4E-04"],
  [1.5e-7, 12, "1.5E-07"],
])("%d in the room of %d digits is %s", (value, width, text) => expect(generalText(value, width)).toBe(text));

/**
 * esbuild's options for everything that a browser loads: newer syntax is rewritten for the oldest supported browsers,
 * and a regular expression that they cannot parse, ours or a package's, fails the build. tsconfig.json's `lib` holds
 * the source to the built-ins that they have.
 */
module.exports = {
  target: ["safari15.4", "chrome99", "edge99", "firefox99"],
  // esbuild asks for the newest Unicode tables; the letters and digits that we match are far older.
  supported: { "regexp-unicode-property-escapes": true },
  logOverride: { "unsupported-regexp": "error" },
};

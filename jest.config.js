const shared = {
  setupFiles: ["./test/support/buildConstants.ts"],
  transform: { "\\.tsx?$": ["ts-jest", { tsconfig: { module: "commonjs", moduleResolution: "node10" } }] },
  // Globals are slow to look up inside Jest's sandbox, which makes numeric code crawl.
  sandboxInjectedGlobals: ["Math", "Number", "Float64Array"],
};

module.exports = {
  testTimeout: 180_000,
  projects: [
    {
      ...shared,
      displayName: "unit",
      roots: ["test"],
      testMatch: ["**/*.test.ts"],
      testPathIgnorePatterns: ["/test/browser/", "/test/install/"],
    },
    { ...shared, displayName: "browser", roots: ["test/browser"], testMatch: ["**/*.test.ts"] },
    { ...shared, displayName: "install", roots: ["test/install"], testMatch: ["**/*.test.ts"] },
  ],
};

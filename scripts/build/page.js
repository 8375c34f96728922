/** office.js loads its parts from here, and on an unlisted web host also a frame that asks for the user's trust. */
const OFFICE = "https://appsforoffice.microsoft.com";
const MICROSOFT_AJAX = "https://ajax.aspnetcdn.com";

/** A page can fetch from its own site only, and submit nothing. Inline styles are how Fluent UI and Univer draw. */
function policyFor(html) {
  const forOffice = (...hosts) => ["'self'", ...(html.includes('office.js"') ? hosts : [])].join(" ");
  return [
    "default-src 'none'",
    `script-src ${forOffice(OFFICE, MICROSOFT_AJAX)}`,
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "connect-src 'self'",
    "worker-src 'self'",
    `frame-src ${forOffice(OFFICE)}`,
    "form-action 'none'",
    "base-uri 'none'",
  ].join("; ");
}

/** Adds what every page of the site has in its head, the content security policy first. */
function completePage(html) {
  const head = [
    '<meta charset="utf-8" />',
    `<meta http-equiv="Content-Security-Policy" content="${policyFor(html)}" />`,
    '<meta name="viewport" content="width=device-width, initial-scale=1" />',
    '<meta name="quantail-namespace" content="" />',
    '<link rel="icon" href="assets/icon-32.png" />',
  ];
  return html.replace("<head>", ["<head>", ...head].join("\n    "));
}

module.exports = { completePage };

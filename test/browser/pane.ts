import { near } from "../support/near";
import { eventually, read } from "./playground";

/** openScreen(session, "Risk"), or openScreen(session, "Models", "Tail"). */
export async function openScreen({ pane }, tab, title = undefined) {
  await pane.getByRole("tab", { name: tab }).click();
  if (title) await pane.locator(".screen-list button", { hasText: new RegExp(`^${title}`) }).click();
}

const insertButton = ({ pane }) => pane.getByRole("button", { name: "Insert report" });

/** Waits until the screen has all its results, and returns its conclusion. */
export async function settled(session) {
  await eventually(async () => {
    expect(await session.pane.locator('[aria-busy="true"]').count()).toBe(0);
    expect(await insertButton(session).isEnabled()).toBe(true);
  });
  return session.pane.locator(".meaning").innerText();
}

/** Each file is a name and its text or bytes. */
export async function importFiles(session, ...files) {
  await openScreen(session, "Data");
  const [chooser] = await Promise.all([
    session.page.waitForEvent("filechooser"),
    session.pane.getByRole("button", { name: "Import files" }).click(),
  ]);
  await chooser.setFiles(
    files.map(([name, content]) => ({ name, mimeType: "text/csv", buffer: Buffer.from(content) })),
  );
}

/** What a cell must hold to be shown as this text. */
function shownAs(text) {
  if (text === "n/a") return expect.stringMatching(/^(#|n\/a$)/);
  if (/^\d{4}-\d\d-\d\d$/.test(text))
    return { asymmetricMatch: (cell) => cell === text || cell === Date.parse(text) / 864e5 + 25569 };
  const match = /^(-?[\d,]+(?:\.(\d+))?)(?:e([+-]\d+))?(%)?(?: pass| fail)?$/.exec(text);
  if (!match) return text;
  const unit = 10 ** Number(match[3] ?? 0) / (match[4] ? 100 : 1);
  return near(Number(match[1].replace(/,/g, "")) * unit, 0, 0.5001 * unit * 10 ** -(match[2]?.length ?? 0));
}

/** Clicks a button that inserts, and returns the name of the first new sheet. */
export async function insertedSheet({ pane }, button) {
  await button.click();
  const notice = pane.locator(".notice.success", { hasText: "Inserted the sheet" }).last();
  return /"(.*?)"/.exec(await notice.innerText())[1];
}

/** The pane's tables by their captions, each as rows of text. Folded ones are left out. */
export async function tablesShown({ pane }) {
  const tables = await pane
    .locator(".findings table")
    .evaluateAll((tables) =>
      tables
        .filter((table) => !table.closest("details"))
        .map((table) => [
          table.caption.textContent,
          [...table.rows].map((row) => [...row.cells].map((cell) => cell.textContent)),
        ]),
    );
  return Object.fromEntries(tables);
}

/**
 * Inserts the report, and checks that the grid's own calculation of its formulas gives the pane's conclusion and every
 * figure in its tables, but for those with the captions in `except`. Returns the front page's name.
 */
export async function insertAndCompare(session, except = []) {
  const conclusion = await settled(session);
  const tables = Object.entries<string[][]>(await tablesShown(session)).filter(([title]) => !except.includes(title));
  const sheet = await insertedSheet(session, insertButton(session));
  await eventually(async () => {
    const cells = await read(session.page, sheet, 0, 0, 140, 12);
    expect(cells[1][0]).toMatch(/^OK/);
    expect(cells[2][0]).toContain(conclusion);
    const used = cells.filter((row) => row.some((cell) => cell !== ""));
    for (const [title, rows] of tables) {
      const top = used.findIndex(([first]) => first === title);
      expect({ title, rows: rows.map((row, i) => used[top + 1 + i].slice(0, row.length)) }).toEqual({
        title,
        rows: rows.map((row) => row.map(shownAs)),
      });
    }
    expect(cells.flat().filter((cell) => /^#(SPILL|NAME|REF)/.test(cell))).toEqual([]);
  });
  return sheet;
}

export function chartTitles({ pane }) {
  return pane.locator("figure:has(svg) figcaption strong").allInnerTexts();
}

/** Controls without a name, parts that are wider than the pane, and any primary button after the first. */
export function layoutFaults({ pane }) {
  return pane.locator(".app").evaluate((app) => {
    // A button that has just ceased to be primary keeps that colour for a moment.
    for (const fade of app.getAnimations({ subtree: true })) if (fade.transitionProperty) fade.finish();
    const brand = getComputedStyle(app).getPropertyValue("--colorBrandBackground");
    const probe = Object.assign(document.createElement("i").style, { color: brand });
    const all = (selector) => [...app.querySelectorAll(selector)];
    return [
      ...all("input:not([hidden]), select, button").filter(
        (control) => !(control.labels?.length || control.ariaLabel || control.textContent),
      ),
      ...all("main, section, .tabs").filter((part) => part.scrollWidth > part.clientWidth + 1),
      ...all("button")
        .filter((button) => getComputedStyle(button).backgroundColor === probe.color)
        .slice(1),
    ].map((element) => element.outerHTML.slice(0, 200));
  });
}

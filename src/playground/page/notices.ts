// What the page says above the grid, and what it asks.
import { byId, element } from "./elements";

export interface Notice {
  readonly text: string;
  readonly intent?: "success" | "warning" | "error";
  /** By the label of each one's button. */
  readonly actions?: Readonly<Record<string, () => unknown>>;
}

/** The store's notice stays for as long as it is true; that of the last file can be dismissed. */
export function notify(topic: "store" | "file", notice?: Notice): void {
  const bar = byId(`${topic}-notice`);
  bar.hidden = !notice;
  bar.className = `notice ${notice?.intent ?? ""}`;
  const actions = { ...notice?.actions, ...(topic === "file" && { Dismiss: () => notify(topic) }) };
  const buttons = Object.entries(actions).map(([label, onclick]) => element("button", { onclick }, label));
  bar.replaceChildren(...(notice ? [element("p", {}, notice.text), ...buttons] : []));
}

/** The key of the button that was pressed, or undefined for Cancel, which Enter and Esc also choose. */
export function ask<Key extends string>(
  title: string,
  text: string,
  choices: Readonly<Record<Key, string>>,
): Promise<Key | undefined> {
  const dialog = element("dialog", {}, element("h2", {}, title), element("p", {}, text));
  dialog.setAttribute("aria-label", title);
  const buttons = Object.entries<string>(choices).map(([key, label]) =>
    element("button", { onclick: () => dialog.close(key) }, label),
  );
  const cancel = element("button", { onclick: () => dialog.close(), autofocus: true }, "Cancel");
  dialog.append(element("div", {}, ...buttons, cancel));
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve((dialog.returnValue || undefined) as Key | undefined);
    };
  });
}

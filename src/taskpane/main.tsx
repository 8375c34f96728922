// The entry of pane.js.
import { createRoot } from "react-dom/client";
import "./pane.css";
import { App } from "./App";

globalThis.mountQuantailPane = (host) => createRoot(document.getElementById("pane")!).render(<App host={host} />);

import { promisify } from "node:util";
import webpack from "webpack";
import configure from "../webpack.config.js";

const stats = await promisify(webpack)(await configure());
if (stats.hasErrors()) throw new Error(stats.toString("errors-only"));

export { findTableLayout, type TableLayout } from "../cells/tables/layout";

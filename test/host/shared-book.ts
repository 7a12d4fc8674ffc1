// The pane and the worksheet functions share one copy of these modules, so a test bundles them together.
export { openBook } from "../../src/excel/book";
export { sharedBook } from "../../src/functions/shared-book";

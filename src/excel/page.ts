import { addressOf } from "../sheet/area";
import { footerOf, PAGE_MARGINS, PAGE_SCALE, type Step } from "../sheet/steps";
import { areaSeparator } from "./separators";

export function setUpPage(context: Excel.RequestContext, { sheet, page }: Step & { kind: "page" }): void {
  const worksheet = context.workbook.worksheets.getItem(sheet);
  const { pageLayout } = worksheet;
  const { areas, repeated, isLandscape, pagesTall, breaks } = page;
  const printed = areas.map((area) => addressOf(area)).join(areaSeparator());
  if (areas.length > 0) pageLayout.setPrintArea(worksheet.getRanges(printed));
  if (repeated.columns) pageLayout.setPrintTitleColumns(addressOf(repeated.columns));
  pageLayout.zoom = pagesTall ? { horizontalFitToPages: 1, verticalFitToPages: pagesTall } : { scale: PAGE_SCALE };
  if (breaks) {
    worksheet.horizontalPageBreaks.removePageBreaks();
    for (const row of breaks) worksheet.horizontalPageBreaks.add(`A${row + 1}`);
  }
  if (isLandscape === undefined) return;
  const { side, top, bottom, footer } = PAGE_MARGINS;
  pageLayout.orientation = isLandscape ? "Landscape" : "Portrait";
  pageLayout.setPrintMargins("Points", { left: side, right: side, top, bottom, footer });
  pageLayout.headersFooters.defaultForAllPages.centerFooter = footerOf(page);
}

import { strFromU8, Unzip, UnzipInflate, unzipSync } from "fflate";
import { checkCellCount, checkFileSize } from "./limits";

/** Refuses a zipped workbook that would fill the memory, before anything holds all of it. */
export function checkArchive(bytes: Uint8Array): void {
  let size = 0;
  const add = (more: number): void => checkFileSize((size += more), "unpacks to");
  unzipSync(bytes, { filter: ({ originalSize }) => Boolean(add(originalSize)) });

  // The sizes that an archive declares need not be true.
  size = 0;
  const content: string[] = [];
  const unzip = new Unzip((file) => {
    file.ondata = (error, chunk): void => {
      if (error) throw error;
      add(chunk.length);
      if (file.name === "content.xml") content.push(strFromU8(chunk, true));
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += 16_384)
    unzip.push(bytes.subarray(at, at + 16_384), at + 16_384 >= bytes.length);
  checkCellCount(openDocumentCells(content.join("")));
}

/** An .ods file can repeat one filled cell a billion times in a few bytes. */
function openDocumentCells(content: string): number {
  let [cells, rowRepeats] = [0, 1];
  for (const [tag, kind] of content.matchAll(/<table:table-(row|cell)\b[^>]*>/g)) {
    const repeats = Number(/-repeated=["'](\d+)/.exec(tag)?.[1] ?? 1);
    if (kind === "row") rowRepeats = repeats;
    else if (!tag.endsWith("/>") || tag.includes("value-type")) cells += repeats * rowRepeats;
  }
  return cells;
}

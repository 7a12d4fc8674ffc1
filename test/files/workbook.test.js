import { CFB, utils, write } from "@e965/xlsx";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, it } from "vitest";
import { openFile } from "../../src/files/reader";
import { InputError } from "../../src/model/errors";
import { addressOf, parseAddress } from "../../src/sheet/area";
import { TABLEAU } from "../support/depots";

const SHEET = "Bob's Q1 & Q2";
const QUOTED = "'Bob''s Q1 & Q2'";
const at = (address) => parseAddress(`${QUOTED}!${address}`);
const opened = async (bytes) => (await openFile("depots.xls", bytes)).book;

function saved(bookType, extras = {}, Names = []) {
  const file = utils.book_new(Object.assign(utils.aoa_to_sheet(TABLEAU), extras), SHEET);
  file.Workbook = { Names };
  return new Uint8Array(write(file, { type: "array", bookType }));
}

function patched(bytes, edits) {
  const files = unzipSync(bytes);
  for (const [path, edit] of Object.entries(edits)) files[path] = strToU8(edit(files[path] && strFromU8(files[path])));
  return zipSync(files);
}

it.each(["xlsx", "xls", "ods"])("gives the merged cells of .%s", async (type) => {
  const book = await opened(saved(type, { "!merges": [utils.decode_range("D4:E4")] }));
  expect(book.sheets[0].merged).toEqual([at("D4:E4")]);
});

it("gives the hidden lines and the Tables of .xlsx", async () => {
  const bytes = patched(saved("xlsx", { "!rows": [{}, { hidden: true }], "!cols": [null, null, { hidden: true }] }), {
    "xl/worksheets/_rels/sheet1.xml.rels": () =>
      '<Relationships><Relationship Id="rId1" Type="x/relationships/table" Target="../tables/table1.xml"/></Relationships>',
    "xl/tables/table1.xml": () => '<table id="1" name="T1" displayName="Lanes" ref="A1:E4" totalsRowCount="1"></table>',
  });
  const [{ hidden, tables }] = (await opened(bytes)).sheets;
  expect(hidden).toEqual({ rows: [1], columns: [2] });
  expect(tables).toEqual([{ name: "Lanes", area: at("A1:E4"), hasHeadings: true, hasTotals: true }]);
});

it("expands a shared formula, and leaves the sheet's name in it alone", async () => {
  const first = `<f t="shared" ref="B2:C2" si="0">${QUOTED.replace("&", "&amp;")}!B3*$E$2</f>`;
  const bytes = patched(saved("xlsx"), {
    "xl/worksheets/sheet1.xml": (xml) =>
      xml.replace('<c r="B2">', (tag) => tag + first).replace('<c r="C2">', '$&<f t="shared" si="0"/>'),
  });
  expect(await (await opened(bytes)).readFormulas(at("B2:C2"))).toEqual([[`=${QUOTED}!B3*$E$2`, `=${QUOTED}!C3*$E$2`]]);
});

it("does not take a name in another workbook for cells of this one", async () => {
  const { names } = await opened(saved("xlsx", {}, [{ Name: "Supply", Ref: "'[1]Old data'!$A$1:$A$2" }]));
  expect(names[0].target.broken).toBe("formula");
});

it("follows a name that stands for another", async () => {
  const names = [
    { Name: "Stock", Ref: `${QUOTED}!$E$2:$E$3` },
    { Name: "solver_rhs1", Sheet: 0, Ref: "STOCK" },
  ];
  expect((await opened(saved("xlsx", {}, names))).names[1].target).toEqual({ area: at("E2:E3") });
});

it("reads Solver's names and hidden columns from .xls", async () => {
  const words = (...numbers) => numbers.flatMap((number) => [number & 255, number >> 8]);
  const record = (type, body) => [...words(type, body.length), ...body];
  const name = (text, formula) =>
    record(0x18, [1, 0, 0, text.length, ...words(formula.length, 0, 1, 0, 0), 0, ...strToU8(text), ...formula]);
  const column = (k) => [0x3b, ...words(0, 1, 2, k, k)];
  const added = [
    ...record(0x1ae, words(1, 0x401)),
    ...record(0x17, words(1, 0, 0, 0)),
    ...name("solver_typ", [0x1e, ...words(2)]),
    ...name("solver_adj", [0x29, ...words(23), ...column(1), ...column(3), 0x10]),
  ];
  const container = CFB.read(saved("xls", { "!cols": [null, { hidden: true, wch: 9 }] }), { type: "array" });
  const stream = Buffer.from(CFB.find(container, "Workbook").content);
  let end = 0;
  for (; stream.readUInt16LE(end) !== 0x0a; end += 4 + stream.readUInt16LE(end + 2))
    if (stream.readUInt16LE(end) === 0x85) stream.writeUInt32LE(stream.readUInt32LE(end + 4) + added.length, end + 4);
  const content = Buffer.concat([stream.subarray(0, end), Buffer.from(added), stream.subarray(end)]);
  CFB.utils.cfb_add(container, "/Workbook", content);
  const book = await opened(new Uint8Array(CFB.write(container, { type: "array" })));
  expect(book.names).toEqual([
    { name: "solver_typ", scope: SHEET, target: { constant: 2 } },
    { name: "solver_adj", scope: SHEET, target: { areas: [at("B2:B3"), at("D2:D3")] } },
  ]);
  expect(book.sheets[0].hidden.columns).toEqual([1]);
});

it("reads the names, references, hidden rows and tables of .ods", async () => {
  const sheet = `$${QUOTED.replace("&", "&amp;")}`;
  const names =
    `<table:named-expressions><table:named-range table:name="solver_adj" table:cell-range-address="${sheet}.$B$2:.$D$3"/>` +
    '<table:named-expression table:name="solver_typ" table:expression="of:=2"/></table:named-expressions>';
  const table = `<table:database-ranges><table:database-range table:name="Lanes" table:target-range-address="${sheet}.A1:${sheet}.E3"/></table:database-ranges>`;
  const bytes = patched(saved("ods"), {
    "content.xml": (xml) =>
      xml
        .replace("</table:table>", (tag) => names + tag + table)
        .replace("<table:table-row", '$& table:visibility="collapse"')
        .replace('office:value="9"', (value) => `${value} table:formula="of:=SUM([.B2:.D2])+[${sheet}.B3]"`),
  });
  const book = await opened(bytes);
  expect(book.names).toEqual([
    { name: "solver_adj", scope: SHEET, target: { area: at("B2:D3") } },
    { name: "solver_typ", scope: SHEET, target: { constant: 2 } },
  ]);
  expect(book.sheets[0]).toMatchObject({ hidden: { rows: [0] }, tables: [{ name: "Lanes", area: at("A1:E3") }] });
  expect(await book.readFormulas(at("E2"))).toEqual([[`=SUM(B2:D2)+${QUOTED}!B3`]]);
});

it("keeps a web page's text as text, and its spans as merged cells, whatever comes before the table", async () => {
  const page = `Export of Monday<style>td { color: red }</style><!-- <table> --><h1>Koszty</h1>
    <TABLE><tr><td rowspan=2>Z<th colspan="2">Do<tr><td>Krak&oacute;w<td>A &amp;<br>B
    <tr><td>007</td><td><b>2,5</b></td><td x:num="1.234">1.2</td></tr></table><table><tr><td>&nbsp;<td><=</table>`;
  const [{ values, merged }] = (await opened(strToU8(page))).sheets;
  expect(Array.from(values, (row) => Array.from(row ?? []).join("|"))).toEqual([
    ...["Export of Monday", "Koszty", "Z|Do", "|Kraków|A & B", "007|2,5|1.234", "", "|<="],
  ]);
  expect(merged.map((area) => addressOf(area))).toEqual(["A3:A4", "B3:C3"]);
});

it("decodes a web page's entities, and leaves a bare ampersand alone", async () => {
  const cells = ["&Lstrok;&oacute;d&zacute;", "Gy&odblac;r", "&#x41;&#66;", "Ham&shy;burg", "R&regional", "&unknown;"];
  const [{ values }] = (await opened(strToU8(`<table><tr><td>${cells.join("<td>")}</table>`))).sheets;
  expect(values).toEqual([["Łódź", "Győr", "AB", "Hamburg", "R&regional", "&unknown;"]]);
});

it.each([
  ["its declared code page", "<meta charset=iso-8859-2><table><tr><td>\xa6rem"],
  [
    "quoted-printable",
    "MIME-Version: 1.0\nContent-Transfer-Encoding: quoted-printable\n\n<html><table><tr><td>=C5=9Ar=\nem</td>",
  ],
])("reads a web page in %s", async (_, page) => {
  expect((await opened(Buffer.from(page, "latin1"))).sheets[0].values).toEqual([["Śrem"]]);
});

it.each([
  ["a page without a table", strToU8("<!DOCTYPE html><p>Not found</p>")],
  ["an archive that is no workbook", zipSync({ "readme.txt": strToU8("Hello") })],
  ["half an .xlsx file", saved("xlsx").slice(0, 4000)],
  ["half an .xls file", saved("xls").slice(0, 1000)],
])("refuses %s with a message", async (_, bytes) => {
  await expect(opened(bytes)).rejects.toBeInstanceOf(InputError);
});

it.each(["xlsx", "ods"])("gives an array formula of .%s in each of its cells", async (type) => {
  const cell = (v) => ({ t: "n", v, F: "B2:B3" });
  const book = await opened(saved(type, { B2: { ...cell(1), f: "MMULT(C2:D3,E2:E3)" }, B3: cell(2) }));
  expect(await book.readFormulas(at("B2:B4"))).toEqual([["=MMULT(C2:D3,E2:E3)"], ["=MMULT(C2:D3,E2:E3)"], []]);
});

it("shifts the whole columns of a shared formula, and not its texts", async () => {
  const first = '<f t="shared" ref="B2:C2" si="0">SUMIF($G:$G,"W1",H:H)*RateA1</f>';
  const bytes = patched(saved("xlsx"), {
    "xl/worksheets/sheet1.xml": (xml) =>
      xml.replace(/<c r="B2"[^>]*>/, (tag) => tag + first).replace(/<c r="C2"[^>]*>/, '$&<f t="shared" si="0"/>'),
  });
  expect(await (await opened(bytes)).readFormulas(at("C2"))).toEqual([['=SUMIF($G:$G,"W1",I:I)*RateA1']]);
});

it("leaves the texts in a formula of .ods alone", async () => {
  const written = "of:=SUMIF([.A2:.A3];&quot;$a;b|c&quot;;[.$C$2:.$C$3])+SUM({1;2|3;4})";
  const bytes = patched(saved("ods", { B3: { t: "n", v: 1, f: "1+1" } }), {
    "content.xml": (xml) => xml.replace("of:=1+1", () => written),
  });
  const formulas = await (await opened(bytes)).readFormulas(at("B3"));
  expect(formulas).toEqual([['=SUMIF(A2:A3,"$a;b|c",$C$2:$C$3)+SUM({1,2;3,4})']]);
});

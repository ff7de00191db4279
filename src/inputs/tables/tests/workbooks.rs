//! Excel workbooks.

use super::*;
use crate::inputs::tables::SheetChoice;
use std::io::{Cursor, Write};
use zip::write::{SimpleFileOptions, ZipWriter};

/// A workbook with these named sheets, each given as the XML of its rows. Style 1 is a date, and 2 a percentage.
fn workbook(sheets: &[(&str, &str)], strings: &str) -> Vec<u8> {
    const SCHEMA: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let mut add = |path: &str, xml: &str| {
        archive.start_file(path, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        archive.write_all(xml.as_bytes()).unwrap();
    };
    let link = |id: usize, kind: &str, target: &str| {
        format!(r#"<Relationship Id="r{id}" Type="{SCHEMA}/{kind}" Target="{target}"/>"#)
    };
    let (mut names, mut links) = (String::new(), String::new());
    for (id, (name, rows)) in sheets.iter().enumerate() {
        names += &format!(r#"<sheet name="{name}" sheetId="{id}" r:id="r{id}"/>"#);
        links += &link(id, "worksheet", &format!("worksheets/{id}.xml"));
        add(
            &format!("xl/worksheets/{id}.xml"),
            &format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        );
    }
    add(
        "_rels/.rels",
        &format!("<Relationships>{}</Relationships>", link(0, "officeDocument", "xl/workbook.xml")),
    );
    add("xl/_rels/workbook.xml.rels", &format!("<Relationships>{links}</Relationships>"));
    add("xl/workbook.xml", &format!(r#"<workbook xmlns:r="{SCHEMA}"><sheets>{names}</sheets></workbook>"#));
    add(
        "xl/styles.xml",
        r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="10"/></cellXfs></styleSheet>"#,
    );
    add("xl/sharedStrings.xml", strings);
    archive.finish().unwrap().into_inner()
}

const NO_STRINGS: &str = "<sst></sst>";

/// The XML of rows that start in C3. Cells are separated by bars, and `45291@1` has style 1.
fn rows(table: &str) -> String {
    let row = |(line, number): (&str, u32)| {
        let cell = |(text, letter): (&str, char)| match text.split_once('@').unwrap_or((text, "0")) {
            ("", _) => String::new(),
            (value, style) if value.parse::<f64>().is_ok() => {
                format!(r#"<c r="{letter}{number}" s="{style}"><v>{value}</v></c>"#)
            }
            _ => format!(r#"<c r="{letter}{number}" t="inlineStr"><is><t>{text}</t></is></c>"#),
        };
        format!(r#"<row r="{number}">{}</row>"#, line.split('|').zip('C'..).map(cell).collect::<String>())
    };
    table.lines().zip(3..).map(row).collect()
}

fn one_sheet(table: &str) -> Vec<u8> {
    workbook(&[("Data", &rows(table))], NO_STRINGS)
}

#[test]
fn cells_keep_their_digits_dates_and_rows() {
    let table = "Lake, north end\n\nDay|Level, \"m\"\n45291@1|0.30000000000000004\n45292@1|\n45352.5@1|1.234";
    let read = reading(REGRESSION, one_sheet(table));
    assert_eq!(read.names, ["Day", "Level, \"m\""]);
    assert_eq!(read.parts(), [[0.0, 61.5], [0.1 + 0.2, 1.234]]);
    read.assert_noted("starting with row 7");
}

#[test]
fn a_cell_shown_in_percent_is_not_divided_again() {
    assert_eq!(
        reading(RETURNS, one_sheet("A (%)|B (%)\n0.07@2|50\n-0.01@2|-25")).parts(),
        [[0.07, 0.5, -0.01, -0.25]]
    );
}

#[test]
fn the_first_sheet_with_a_table_is_read_unless_another_is_chosen() {
    let [cover, first, second] = ["Edition|3", "x|y\n5|2\n3|4\n7|6", "x|y\n9|8"].map(rows);
    let file = workbook(&[("Blank", ""), ("Cover", &cover), ("May", &first), ("June", &second)], NO_STRINGS);
    let usual = reading(REGRESSION, &file);
    assert_eq!((usual.sheet, usual.sheets.len(), usual.rows), (2, 4, 3));
    let with = |sheet| read(REGRESSION, &file, &Choices { sheet: Some(sheet), ..Choices::default() });
    for choice in [SheetChoice::At(3), SheetChoice::Named("June".into())] {
        assert_eq!(with(choice).unwrap().parts(), [[9.0], [8.0]]);
    }
    assert!(with(SheetChoice::At(0)).unwrap_err().to_string().contains("“Blank” is empty"));
    assert!(with(SheetChoice::At(4)).unwrap_err().to_string().contains("it has “Blank”, “Cover”"));
}

#[test]
fn a_workbook_that_unpacks_past_the_limit_is_refused() {
    let mut file = workbook(&[("Data", &" ".repeat(100_000_000))], NO_STRINGS);
    assert_refused(REGRESSION, &file, "unpacks to more than the limit of 100 MB");
    const SIZE_IN_DIRECTORY: usize = 24;
    let entry = file.windows(4).position(|start| start == b"PK\x01\x02").unwrap();
    file[entry + SIZE_IN_DIRECTORY..][..4].copy_from_slice(&1000u32.to_le_bytes());
    assert_refused(REGRESSION, &file, "the workbook is damaged");
}

#[test]
fn a_small_workbook_cannot_claim_much_memory() {
    let table = rows("x|y\n5|2");
    let boastful = workbook(&[("Data", &table)], r#"<sst uniqueCount="999999999999999999"></sst>"#);
    assert_refused(REGRESSION, boastful, "misstates its size");
    let far: String =
        (9..9000).map(|row| format!(r#"<row r="{row}"><c r="XFD{row}"><v>1</v></c></row>"#)).collect();
    assert_refused(REGRESSION, workbook(&[("Data", &(table + &far))], NO_STRINGS), "the limit of 100 MB");
}

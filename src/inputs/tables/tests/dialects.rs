//! One table as each program saves it, and the spellings of a number.

use super::*;

#[test]
fn every_program_gives_the_same_numbers() {
    let files = [
        ("plain", "0.5,-2,1250.25\n1.5,4,-0.125\n-3,0.75,6"),
        ("Excel", "\u{feff}a1,a2,b,,\r\n0.5,-2,\"1,250.25\",,\r\n1.5,4,-0.125,,\r\n-3,0.75,6,,\r\n,,,,\r\n"),
        (
            "German Excel",
            "sep=;\r\nMessung 3;;\r\n;;\r\na1;a2;b\r\n0,5;-2;1.250,25\r\n1,5;4;-0,125\r\n-3;0,75;6\r\n",
        ),
        ("French Excel", "0,5\t-2\t1\u{202f}250,25\r1,5\t4\t-0,125\r-3\t75 %\t6,00 €\r"),
        ("Swiss Excel", "0.5;-2;1’250.25\n1.5;4;-0.125\n-3;0.75;6\nTotal;2.75;1’256.125\n"),
        (
            "accounts",
            "x,y,z\n $0.50 , $(2.00),\" $1,250.25 \"\n1.5,4,0.125-\n−3,.75,+6.\n\nSource: our books\n",
        ),
        ("LibreOffice", "\"0,5\",-2,\"1250,25\"\n\"1,5\",4,\"-0,125\"\n-3,\"0,75\",6\n"),
        (
            "NumPy",
            "# run 7\n# a1, a2, b\n5.0e-01 -2.0e+00 1.25025e+03\n1.5e+00 4.0e+00 -1.25e-01\n-3.0e+00 7.5e-01 6.0e+00\n",
        ),
        ("pandas", ",a1,a2,b\n4,0.5,-2.0,1250.25\n9,1.5,4.0,-0.125\n2,-3.0,0.75,6.0\n"),
        ("pandas, no names", ",0,1,2\n0,0.5,-2.0,1250.25\n1,1.5,4.0,-0.125\n2,-3.0,0.75,6.0\n"),
        ("pandas, no names, shuffled", ",0,1,2\n7,0.5,-2.0,1250.25\n1,1.5,4.0,-0.125\n4,-3.0,0.75,6.0\n"),
        ("pandas, no index", "0,1,2\n0.5,-2.0,1250.25\n1.5,4.0,-0.125\n-3.0,0.75,6.0\n"),
        ("pandas, b added", "0,1,b\n0.5,-2.0,1250.25\n1.5,4.0,-0.125\n-3.0,0.75,6.0\n"),
        ("pandas, no header", "0,0.5,-2.0,1250.25\n1,1.5,4.0,-0.125\n2,-3.0,0.75,6.0\n"),
        ("pandas, twice", ",Unnamed: 0,x,y,z\n0,0,0.5,-2.0,1250.25\n1,1,1.5,4.0,-0.125\n2,2,-3.0,0.75,6.0\n"),
        (
            "write.csv",
            "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0.5,-2,1250.25\n\"2\",1.5,4,-0.125\n\"3\",-3,0.75,6\n",
        ),
        (
            "write.csv2",
            "\"\";\"V1\";\"V2\";\"V3\"\n\"1\";0,5;-2;1250,25\n\"2\";1,5;4;-0,125\n\"3\";-3;0,75;6\n",
        ),
        ("write.table", "\"V 1\" \"V2\" \"V3\"\n\"8\" 0.5 -2 1250.25\n\"3\" 1.5 4 -0.125\n\"5\" -3 0.75 6\n"),
        (
            "write.table, named",
            "x\ty\tz\nMazda RX4\t0.5\t-2\t1250.25\nFiat 128\t1.5\t4\t-0.125\nValiant\t-3\t0.75\t6\n",
        ),
        (
            "MATLAB",
            "% saved\n   5.0e-01  -2.0e+00   1.25025e+03\n   1.5e+00   4.0e+00  -1.25e-01\n  -3.0e+00   7.5e-01   6.0D+00\n",
        ),
        ("MATLAB, tabs", "   5.0e-01\t  -2.0\t 1250.25\t\n   1.5\t   4\t  -0.125\t\n  -3\t   0.75\t   6\t\n"),
        ("spaces and commas", "Run of 3 May\n0,5 -2 1250,25\n\n1,5 4 -0,125\n-3 0,75 6\n"),
        (
            "typed",
            "```csv\na1, \"a2\", b\n(m), (s), (kg)\n0.5, -2, 1250.25\n  \n1.5, 4, -0.125\n-3, 0.75, 6\n```",
        ),
        ("export", "Exported,2024-01-31\nRows,3\n\nx,y,z\n0.5,-2,1250.25\n1.5,4,-0.125\n-3,0.75,6\n"),
    ];
    for (program, file) in files {
        let expected = [vec![0.5, -2.0, 1.5, 4.0, -3.0, 0.75], vec![1250.25, -0.125, 6.0]];
        assert_eq!(reading(LINEAR, file).parts(), expected, "{program}");
    }
}

#[test]
fn the_preview_shows_what_was_understood() {
    let read =
        reading(LINEAR, format!("Title\n;\"x \"\"1\"\"\";\"two\nlines\"\n{}", "7;1.250,50;5%\n".repeat(9)));
    assert_eq!(read.names, ["column 1", "x \"1\"", "two lines"]);
    assert_eq!((read.rows, &read.roles), (9, &vec![None, Some(0), Some(1)]));
    assert_eq!(read.preview, [["7", "1250.5", "0.05"]; 6]);
    for words in ["Skipped row 1", "Skipped column 1", "as b", "decimal marks", "thousands", "percent"] {
        read.assert_noted(words);
    }
}

#[test]
fn names_survive_their_encoding() {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    for file in ["\u{feff}Société\tb\r\n1\t2", "Société\tb\r\n1\t2"] {
        for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_eq!(reading(LINEAR, utf16(file, bytes)).names, ["Société", "b"]);
        }
    }
    assert_eq!(reading(LINEAR, b"Soci\xE9t\xE9 \x80;b\n1;2").names[0], "Société €");
    let cyrillic = reading(LINEAR, b"\xD6\xE5\xED\xE0;b\n1;2");
    assert_eq!(cyrillic.names[0], "Цена");
    cyrillic.assert_noted("code page 1251");
    let polish = Choices { code_page: Some(1250), ..Choices::default() };
    assert_eq!(chosen(LINEAR, b"z\xB3oty;b\n1;2", polish).names[0], "złoty");
}

#[test]
fn three_decimals_are_ambiguous_only_where_they_could_be_thousands() {
    for file in ["1.234,5.678", "1.234 5.678", "1,234;5,678\n# and\n0,5;1", "1.234\t5.678\n0.125\t1"] {
        assert_eq!(reading(MATRIX, file).parts()[0][..2], [1.234, 5.678], "{file}");
    }
    assert_eq!(reading(MATRIX, "1.234;0,5").parts(), [[1234.0, 0.5]]);
    assert_refused(MATRIX, "x;y\n1;2\n3;1.234", "row 3, column 2 (“y”) is ambiguous");
    assert_refused(MATRIX, "7,\"1,234\"", "choose the decimal mark");
    for (comma, value) in [(true, 1.234), (false, 1234.0)] {
        let choices = Choices { decimal_comma: Some(comma), ..Choices::default() };
        assert_eq!(chosen(MATRIX, "7;1,234", choices).parts(), [[7.0, value]]);
    }
}

#[test]
fn one_column_with_decimal_commas_is_not_split() {
    assert_eq!(reading(MATRIX, "0,05\n1,5\n2").parts(), [[0.05, 1.5, 2.0]]);
    assert_eq!(reading(MATRIX, "Mein Fonds\n1,5\n2,5").parts(), [[1.5, 2.5]]);
    assert_eq!(reading(RETURNS, "1,5%\n-2,5%").parts(), [[0.015, -0.025]]);
    let pairs = reading(MATRIX, "1,5\n2,5");
    assert_eq!(pairs.parts(), [[1.0, 5.0, 2.0, 5.0]]);
    pairs.assert_noted("decimal mark");
    let comma = Choices { decimal_comma: Some(true), ..Choices::default() };
    assert_eq!(chosen(MATRIX, "1,5\n2,5", comma).parts(), [[1.5, 2.5]]);
}

#[test]
fn names_may_look_like_dates() {
    for header in ["Market 1,Output 10", "Jan-24,Feb-24", "2024-01-31,2024-02-29", "1Y,10Y"] {
        assert_eq!(reading(MATRIX, format!("{header}\n0.5,2")).names.join(","), header);
    }
}

#[test]
fn the_header_can_be_chosen() {
    let header = |wanted| Choices { header: Some(wanted), ..Choices::default() };
    let whole = reading(MATRIX, "0,1,2\n5,4,3");
    assert_eq!(whole.rows, 2);
    whole.assert_noted("Took row 1 as data");
    assert_eq!(reading(MATRIX, "0,1,2,3,4\n7,1,7,2,7").rows, 1);
    assert_eq!(reading(MATRIX, "0,1,2,3,4\n5,6,7,8,9").rows, 2);
    assert_eq!(chosen(MATRIX, "0,1,2\n5,4,3", header(true)).parts(), [[5.0, 4.0, 3.0]]);
    assert_eq!(chosen(MATRIX, "0,1\n0.5,1.5", header(false)).parts(), [[0.0, 1.0, 0.5, 1.5]]);
    assert_eq!(chosen(MATRIX, "my,title\n5,4,3", header(false)).parts(), [[5.0, 4.0, 3.0]]);
}

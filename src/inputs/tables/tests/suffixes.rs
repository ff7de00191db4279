//! Units and flags after numbers.

use super::*;

#[test]
fn a_columns_unit_is_dropped() {
    for file in [
        "age,mass\n1 year,5.5 kg\n2 years,0\n3 years,-7 kg",
        "1 s,5.5kg\n2 s,0kg\n3 s,-7kg",
        "age;heat\n1;5,5 °C\n2;0 °C\n3;-7 °C",
        "age\tspeed\n1\t\"5.5 m/s\"\n2\t\"0 m/s\"\n3\t\"-7 m/s\"",
    ] {
        let read = reading(REGRESSION, file);
        assert_eq!(read.parts(), [[1.0, 2.0, 3.0], [5.5, 0.0, -7.0]], "{file}");
        read.assert_noted("the unit in column 2");
    }
}

#[test]
fn mixed_units_are_reported() {
    assert_refused(REGRESSION, "x,mass\n1,5 kg\n2,300 g\n3,7 kg", "row 3, column 2 (“mass”) holds “300 g”");
    assert_refused(REGRESSION, "x,views\n1,900\n2,1.2 k\n3,1.5 k", "row 3, column 2");
}

#[test]
fn names_and_labels_keep_their_numbers() {
    assert_eq!(
        reading(MATRIX, "Date,1 Yr,2 Yr\n2024-01-02,4.5,4.25\n2024-01-03,4.5,4.75").data_names(),
        ["1 Yr", "2 Yr"]
    );
    assert_eq!(reading(LINEAR, "deck,p,q\n1st,5,6\n1st,7,8\n3rd,9,2").roles[0], None);
}

#[test]
fn flags_are_dropped_however_far_down_they_start() {
    for flagged in ["7.5 p", "7.5 bep", "7.5 (r)", "7.5*"] {
        let read = reading(REGRESSION, format!("x,y\n{}3,{flagged}", "2,4.5\n".repeat(300)));
        assert_eq!(read.parts()[1][299..], [4.5, 7.5], "{flagged}");
        read.assert_noted("the flags in column 2");
    }
}

//! Which column is which.

use super::*;
use crate::Settings;

#[test]
fn the_header_places_the_parts() {
    for file in
        ["B,a_1,a_2\n3,1,2", "b,a2,a1\n3,2,1", "y,x1,x2\n3,1,2", "x,y,z\n1,2,3", "a1,a2,b,weight\n1,2,3,4"]
    {
        assert_eq!(reading(LINEAR, file).parts(), [vec![1.0, 2.0], vec![3.0]], "{file}");
    }
    assert_eq!(reading(BILINEAR, "v1,u1,v2,b\n2,1,3,4").parts(), [vec![1.0], vec![2.0, 3.0], vec![4.0]]);
    assert_refused(LINEAR, "a1,a2\n1,2", "no column holds b");
    assert_refused(LINEAR, "1.5\n2.5", "one or more columns for a, then one column for b");
}

#[test]
fn the_response_is_found_by_its_usual_names() {
    let cases = [
        ("y,age,dose", 0),
        ("age,Response (mV),dose", 1),
        ("outcome,y,dose", 0),
        ("target_value,a,b2", 0),
        ("a,b,y", 2),
        ("Y,R,G,B", 0),
        ("R,G,B,brightness", 3),
        ("A,B,C,D", 3),
        ("label,x1,b", 2),
        ("a1,b,target", 1),
        ("x,y,height", 2),
        ("response_time,y2,score", 2),
    ];
    for (header, column) in cases {
        let row = vec!["0.5"; header.split(',').count()].join(",");
        let read = reading(LINEAR, format!("{header}\n{row}"));
        assert_eq!(read.response, Some(column), "{header}");
        assert!(read.dataset.is_ok(), "{header}");
    }
    assert_eq!(reading(MATRIX, "x,y\n1,2").response, None);
}

#[test]
fn the_response_can_be_chosen() {
    let response = |column| Choices { response: Some(column), ..Choices::default() };
    let first = chosen(LINEAR, "a1,a2,b\n1,2,3", response(0));
    assert_eq!(first.parts(), [vec![2.0, 3.0], vec![1.0]]);
    assert_eq!(first.data_names(), ["a2", "b"]);
    assert_eq!(chosen(LINEAR, "id,x,y\n7,2,3", response(0)).roles, [Some(1), Some(0), Some(0)]);
    let both = Choices { roles: Some(vec![Some(0), None, Some(1)]), ..response(0) };
    assert_eq!(chosen(LINEAR, "1,2,3", both).roles, [Some(1), None, Some(0)]);
    assert!(chosen(LINEAR, "1,2", response(2)).dataset.unwrap_err().to_string().contains("choose it again"));
}

#[test]
fn true_and_false_are_one_and_zero() {
    let read = reading(LINEAR, "true,member,y\n5,TRUE,false\n6,NA,true\n7,False,True");
    assert_eq!(read.parts(), [vec![5.0, 1.0, 7.0, 0.0], vec![0.0, 1.0]]);
    assert_eq!(read.preview[0], ["5", "1", "0"]);
    assert_eq!(reading(LINEAR, "True,False,5\nFalse,True,7").rows, 2);
    assert_eq!(reading(RETURNS, "A,halted\n0.1,True\n-0.1,False").roles, [Some(0), None]);
}

#[test]
fn row_numbers_and_timestamps_are_not_data() {
    let roles = |layout, name: &str, cells: [&str; 4]| {
        let rows: String = cells.iter().map(|cell| format!("5.5,{cell},7.5\n")).collect();
        reading(layout, format!("p,{name},q\n{rows}")).roles[1]
    };
    let counting = ["1", "2", "3", "4"];
    let seconds = ["1678060800", "1678060807", "1678060900", "1678061000"];
    for layout in [LINEAR, RETURNS, MATRIX] {
        assert_eq!(roles(layout, "Sample Number", counting), None);
        assert_eq!(roles(layout, "rownames", ["2", "3", "7", "9"]), None);
        assert_eq!(roles(layout, "rownames", ["1.0", "2.0", "3.0", "4.0"]), None);
        assert_eq!(roles(layout, "", counting), None);
        assert_eq!(roles(layout, "PatientId", ["31", "4", "15", "9"]), None);
        assert_eq!(roles(layout, "close_time", seconds), None);
        assert_eq!(roles(layout, "date", ["20240102", "20240103", "20240104", "20240105"]), None);
        assert_eq!(roles(layout, "population", seconds), Some(0));
        assert_eq!(roles(layout, "index", ["31", "4", "15", "9"]), Some(0));
    }
    assert_eq!(roles(RETURNS, "t", counting), None);
    assert_eq!(roles(LINEAR, "t", counting), Some(0));
}

#[test]
fn unnamed_vectors_are_split_evenly() {
    let read = reading(BILINEAR, "1,2,3,4,5");
    assert_eq!(read.parts(), [vec![1.0, 2.0], vec![3.0, 4.0], vec![5.0]]);
    read.assert_noted("evenly");
    assert_refused(BILINEAR, "1,2,3,4", "name them u1, … and v1, …");
}

#[test]
fn a_counting_column_is_never_dropped_or_kept_in_silence() {
    let index = reading(LINEAR, "1,0.5,7\n2,0.5,8\n3,0.5,9");
    assert_eq!(index.roles, [None, Some(0), Some(1)]);
    index.assert_noted("row index");
    let needed = reading(LINEAR, "1,0.5\n2,0.5\n3,0.5");
    assert_eq!(needed.roles, [Some(0), Some(1)]);
    needed.assert_noted("Kept column 1");
    assert_eq!(reading(LINEAR, "a1,a2,b\n1,0.5,7\n2,0.5,8\n3,0.5,9").roles[0], Some(0));
}

#[test]
fn chosen_roles_are_followed_and_checked() {
    let with = |roles: &[Option<usize>]| {
        chosen(LINEAR, "1,NA,3\n4,5,6", Choices { roles: Some(roles.into()), ..Choices::default() })
    };
    assert_eq!(with(&[Some(1), None, Some(0)]).parts(), [[3.0, 6.0], [1.0, 4.0]]);
    let refusal = |roles: &[Option<usize>]| with(roles).dataset.unwrap_err().to_string();
    assert!(refusal(&[Some(1), Some(0), Some(1)]).contains("exactly one"));
    assert!(refusal(&[Some(0), Some(1)]).contains("choose them again"));
    assert!(refusal(&[Some(0), None, Some(2)]).contains("choose them again"));
}

#[test]
fn settings_take_a_table_and_keep_it_after_an_error() {
    let (mut read, mut given) = (Settings::default(), Settings::default());
    assert_eq!(read.read_table(b"0,5;2").unwrap(), ["Took column 2 as b.", "Read commas as decimal marks."]);
    given.set_data(2, &[0.5, 2.0]).unwrap();
    assert_eq!(read.read_table(b"a;b\n1;").unwrap_err().field(), "data");
    assert_eq!(read, given);
}

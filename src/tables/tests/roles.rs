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
    assert_eq!(read.read_table(b"a;b\n0,5;2").unwrap(), ["Read commas as decimal marks."]);
    given.set_data(2, &[0.5, 2.0]).unwrap();
    assert_eq!(read.read_table(b"a;b\n1;").unwrap_err().field(), "data");
    assert_eq!(read, given);
}

//! Arrays pasted from NumPy and MATLAB.

use super::*;

#[test]
fn every_way_to_print_an_array_gives_its_rows() {
    let texts = [
        "[[ 1500.  -20.   0.]\n [  250.   40. 600.]]",
        "[[1500 -20\n  0]\n [250 40\n  600]]",
        "Out[3]:\narray([[1.5e+03, -2.0e+01, 0.0e+00],\n       [2.5e+02, 4.0e+01, 6.0e+02]], dtype=float32)",
        "A = np.array([\n    [1500, -20, 0],\n    [250, 40, 600],\n])",
        "[[1500,-20,0],[250,40,600]]",
        "[1500, -20, 0]\r\n[250, 40, 600]\r\n",
        "[1500 -20 0;250 40 600]",
        "A = [1500, -20, ...\r\n 0\r\n 250, 40, 600];",
        "A =\n\n   1500   -20     0\n    250    40   600\n",
        "A =\n\n   1.0e+03 *\n\n   1.5000  -0.0200        0\n   0.2500   0.0400   0.6000\n",
        "ans =\n\n  Columns 1 through 2\n\n  1500  -20\n  250  40\n\n  Column 3\n\n  0\n  600\n",
    ];
    for text in texts {
        let read = reading(LINEAR, text);
        assert_eq!(read.parts(), [vec![1500.0, -20.0, 250.0, 40.0], vec![0.0, 600.0]], "{text}");
    }
}

#[test]
fn an_array_has_no_header_and_a_header_is_no_array() {
    assert_eq!(reading(MATRIX, "[[0 1 2]\n [0.5 1.5 2.5]]").rows, 2);
    assert_eq!(reading(MATRIX, "[m],[s]\n1,2").names, ["[m]", "[s]"]);
}

#[test]
fn a_partial_or_deep_array_is_refused() {
    assert_refused(MATRIX, "[[1 2 ... 8 9]\n [1 2 ... 8 9]]", "in place of some numbers");
    assert_refused(MATRIX, "[1 2 ... 8 9]", "in place of some numbers");
    assert_refused(MATRIX, "[[[1 2] [3 4]] [[5 6] [7 8]]]", "more than two dimensions");
    assert_refused(MATRIX, "A = [1 2; 3 4];\nB = [5 6];", "several variables");
    assert_refused(MATRIX, "[1 2; 3 4; 5]", "row 3 has 1 cell");
}

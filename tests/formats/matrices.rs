//! Similarity and adjacency matrices.

use max_crown::formats::{Duplicates, Format};

use crate::{assert_edges, assert_edges_with, assert_refused, options};

const TRIANGLE: &str = "a-b 3, a-c 1, b-c 2";

#[test]
fn labels_may_be_on_either_side() {
    assert_edges("m.csv", "word,a,b,c\nb,3,1,2\na,1,3.0000000001,1\nc,1,2,1\n", "b-a 3, a-c 1, b-c 2", &[]);
    assert_edges("m.txt", "\"a\" \"b\" \"c\"\n\"a\" NA 3 1\n\"b\" 3 NA 2\n\"c\" 1 2 NA\n", TRIANGLE, &[]);
    assert_edges("m.csv", ",V1,V2,V3\na,0,3,1\nb,3,0,2\nc,1,2,0\n", TRIANGLE, &["from its rows"]);
    assert_edges("m.tsv", "a\tb\tc\n0\t3\t1\n3\t0\t2\n1\t2\t0\n", TRIANGLE, &[]);
    assert_edges("m.csv", ";a;b;c\na;;3;1,0\nb;;;2\nc;;;\n", TRIANGLE, &[]);
    assert_edges("m.txt", "a b c\na 0\nb 3 0\nc 1 2 0\n", "b-a 3, c-a 1, c-b 2", &[]);
    assert_refused("m.txt", "a b c\na 0 3 1\nb 0 2\nc 0\n", &["line 3", "3 of 4 cells"]);
    assert_edges("m.csv", ",from,to\nfrom,0,4\nto,4,0\n", "from-to 4", &[]);
}

#[test]
fn a_bare_matrix_is_told_from_an_edge_list() {
    let matrix = "0 1 0\n1 0 2\n0 2 0\n";
    assert_edges("m.txt", matrix, "0-1 1, 1-2 2", &["looks like a matrix", "--format edgelist"]);
    assert_edges_with("m.txt", matrix, options(|options| options.format = Some(Format::Matrix)), "0-1 1, 1-2 2", &[]);
    assert_edges("m.txt", "1 2 3\n2 3 4\n3 4 5\n", "1-2 3, 2-3 4, 3-4 5", &["no header"]);
    assert_edges("m.csv", "a,b,3\nb,c,1\n3,d,2\n", "a-b 3, b-c 1, 3-d 2", &["no header"]);
}

#[test]
fn only_an_asymmetric_matrix_repeats_its_edges() {
    let sum = options(|options| options.duplicates = Some(Duplicates::Sum));
    let directed = ",a,b,c\na,0,1,2\nb,4,0,0\nc,2,0,0\n";
    assert_refused("m.csv", directed, &["line 3", "--duplicates"]);
    assert_edges_with("m.csv", directed, sum, "a-b 5, a-c 4", &[]);
    assert_edges_with("m.csv", ",a,b\na,0,2\nb,2,0\n", sum, "a-b 2", &[]);
}

#[test]
fn other_labels_on_each_side_need_the_format_named() {
    let table = ",x,y,z\na,1,0,2\nb,0,3,0\n";
    assert_refused("m.csv", table, &["looks like a matrix", "--format matrix"]);
    let matrix = options(|options| options.format = Some(Format::Matrix));
    assert_edges_with("m.csv", table, matrix, "a-x 1, b-y 3, a-z 2", &[]);
}

#[test]
fn matrix_market_is_sparse_or_dense() {
    let banner = |kind: &str| format!("%%MatrixMarket matrix {kind}\n% note\n");
    assert_edges("m", &(banner("coordinate pattern general") + "3 3 3\n1 2\n2 1\n3 3\n"), "1-2 1", &[]);
    assert_edges("m", &(banner("array real symmetric") + "3 3\n0\n3\n0\n0\n2\n0\n"), "2-1 3, 3-2 2", &[]);
    assert_refused("m", &(banner("coordinate real general") + "3 3 2\n1 2 1\n"), &["announces 2", "after 1"]);
    assert_refused("m", &(banner("coordinate real general") + "3 3 1\n1 4 1\n"), &["line 4", "from 1 to 3"]);
    assert_refused("m", &(banner("coordinate real general") + "3 2 0\n"), &["square"]);
    assert_refused("m", &(banner("coordinate complex hermitian") + "3 3 0\n"), &["complex"]);
}

#[test]
fn a_faulty_cell_is_named() {
    for (text, line, cell) in [
        (",a,b,c\na,0,1,2\nb,1,0,#VALUE!\nc,2,#VALUE!,0\n", "line 3", "#VALUE!"),
        ("id;a;b\na;0;high\nb;1;0\n", "line 2", "high"),
        ("a,b,c\n1,2,3\n2,1,Err:502\n3,4,1\n", "line 3", "Err:502"),
        ("0 1 2\n1 0 4\n2 x 0\n", "line 3", "\"x\""),
    ] {
        crate::assert_refused("m.csv", text, &[line, cell, "not a number"]);
    }
    crate::assert_edges("m.csv", ",a,b\na,-,2\nb,2,-\n", "a-b 2", &[]);
}

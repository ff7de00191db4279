//! Places that a formula names, such as 1000 in exp(−(x − 1000)²). No grid would find so narrow a well.

use crate::core::kernels::{dot, norm};
use crate::inputs::formula::{Node, Point};
use crate::problems::formula::point::moved;

const MOST_LINES: usize = 8;

pub struct Landmark {
    pub at: Point,
    /// The distance over which the expressions that vanish there change by one.
    pub scale: f64,
}

/// Where an affine part of the formula vanishes: ⟨normal, x⟩ = offset, with a unit normal.
#[derive(PartialEq)]
struct Line {
    normal: Point,
    offset: f64,
    scale: f64,
}

fn collect(node: &Node, lines: &mut Vec<Line>) {
    if !node.is_affine() {
        return node.args.iter().for_each(|arg| collect(arg, lines));
    }
    let tangent = node.at([0.0; 2]);
    let scale = 1.0 / norm(&tangent.slope);
    let line =
        Line { normal: tangent.slope.map(|slope| scale * slope), offset: -scale * tangent.value, scale };
    if scale.is_normal() && line.offset.is_finite() && lines.len() < MOST_LINES && !lines.contains(&line) {
        lines.push(line);
    }
}

/// Where those lines cross, and each one's point nearest the origin. The origin itself is left out.
pub fn landmarks(tree: &Node) -> Vec<Landmark> {
    let mut lines = Vec::new();
    collect(tree, &mut lines);
    let mut found = Vec::new();
    for (k, a) in lines.iter().enumerate() {
        let foot = moved([0.0; 2], a.offset, a.normal);
        let along = [-a.normal[1], a.normal[0]];
        for b in lines[..k].iter().filter(|b| dot(&b.normal, &along).abs() > 1e-6) {
            let length = (b.offset - dot(&b.normal, &foot)) / dot(&b.normal, &along);
            found.push(Landmark { at: moved(foot, length, along), scale: a.scale.min(b.scale) });
        }
        found.push(Landmark { at: foot, scale: a.scale });
    }
    let mut distinct: Vec<Landmark> = Vec::new();
    for landmark in found {
        if landmark.at != [0.0; 2] && distinct.iter().all(|other| other.at != landmark.at) {
            distinct.push(landmark);
        }
    }
    distinct
}

//! Vector arithmetic, with the order of every sum fixed so that all machines give the same bits.

mod activations;
mod basis;
mod cholesky;
mod eigen;
mod elementary;
pub mod lanes;
mod matrix;
mod pair;
mod quantile;
mod random;
mod scalar;
mod vector;

pub use activations::{log_sum_exp, sigmoid, softplus, tanh_in_place};
pub use basis::Basis;
pub use cholesky::Cholesky;
pub use eigen::top_eigenpair;
pub use elementary::{Elementary, Relation};
pub use matrix::Matrix;
pub use pair::Pair;
pub use quantile::{median_size, nearest_quantile};
pub use random::{Random, Stream};
pub use scalar::golden_minimum;
pub use scalar::{find_root, linear_space, log_space, sign};
pub use vector::{
    axpy, distance, dot, first_two, norm, refill, scale, squared_distance, two_dots, with_buffer,
};

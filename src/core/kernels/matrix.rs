//! A dense matrix, stored by rows.

use super::{Random, axpy, dot, top_eigenpair};

/// The number of rows that stay in the cache while their columns are read.
const BAND: usize = 32;

#[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Matrix {
    rows: usize,
    columns: usize,
    #[serde(with = "as_bytes")]
    entries: Vec<f64>,
}

/// Millions of entries pass to a worker in one copy.
mod as_bytes {
    use serde::{Deserialize, Deserializer, Serializer};

    pub fn serialize<S: Serializer>(entries: &[f64], serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(bytemuck::cast_slice(entries))
    }

    pub fn deserialize<'a, D: Deserializer<'a>>(deserializer: D) -> Result<Vec<f64>, D::Error> {
        <&[u8]>::deserialize(deserializer).map(bytemuck::pod_collect_to_vec)
    }
}

impl Matrix {
    pub fn new(rows: usize, columns: usize, entries: Vec<f64>) -> Self {
        assert_eq!(entries.len(), rows * columns, "a matrix needs rows × columns entries");
        Self { rows, columns, entries }
    }

    pub fn column(entries: &[f64]) -> Self {
        Self::new(entries.len(), 1, entries.to_vec())
    }

    /// With standard normal entries.
    pub fn normal(rows: usize, columns: usize, random: &mut Random) -> Self {
        Self::new(rows, columns, random.normals(rows * columns))
    }

    pub fn from_fn(rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> f64) -> Self {
        let mut entries = Vec::with_capacity(rows * columns);
        for i in 0..rows {
            entries.extend((0..columns).map(|j| entry(i, j)));
        }
        Self::new(rows, columns, entries)
    }

    #[inline(always)]
    pub fn rows(&self) -> usize {
        self.rows
    }

    #[inline(always)]
    pub fn columns(&self) -> usize {
        self.columns
    }

    #[inline(always)]
    pub fn entries(&self) -> &[f64] {
        &self.entries
    }

    #[inline(always)]
    pub fn row(&self, i: usize) -> &[f64] {
        &self.entries[i * self.columns..][..self.columns]
    }

    pub fn each_row(&self) -> impl Iterator<Item = &[f64]> {
        (0..self.rows).map(|i| self.row(i))
    }

    pub fn to_columns(&self) -> Vec<Vec<f64>> {
        let mut columns = vec![Vec::new(); self.columns];
        columns.iter_mut().for_each(|column| column.reserve_exact(self.rows));
        for band in self.entries.chunks(BAND * self.columns.max(1)) {
            for (j, column) in columns.iter_mut().enumerate() {
                column.extend(band.chunks_exact(self.columns).map(|row| row[j]));
            }
        }
        columns
    }

    /// Each column's squared correlation with `target`, or zero where either is constant.
    pub fn squared_correlations(&self, target: &[f64]) -> Vec<f64> {
        let centred = |mut values: Vec<f64>| {
            let mean = values.iter().sum::<f64>() / values.len() as f64;
            values.iter_mut().for_each(|value| *value -= mean);
            values
        };
        let target = centred(target.into());
        let of_column = |column: Vec<f64>| {
            let spreads = dot(&column, &column) * dot(&target, &target);
            if spreads > 0.0 { dot(&column, &target).powi(2) / spreads } else { 0.0 }
        };
        self.to_columns().into_iter().map(centred).map(of_column).collect()
    }

    pub fn squared_row_norms(&self) -> Vec<f64> {
        self.each_row().map(|row| dot(row, row)).collect()
    }

    /// The largest eigenvalue of Σ weight(i)·aᵢaᵢᵀ over the rows aᵢ, and a unit eigenvector.
    pub fn top_weighted_direction(&self, weight: &dyn Fn(usize) -> f64) -> (f64, Vec<f64>) {
        top_eigenpair(self.columns, &|x, out| {
            self.each_row().enumerate().for_each(|(i, row)| axpy(weight(i) * dot(row, x), row, out));
        })
    }

    pub fn squared_spectral_norm(&self) -> f64 {
        self.top_weighted_direction(&|_| 1.0).0
    }
}

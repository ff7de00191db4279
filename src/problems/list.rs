//! Which file describes each problem.

use super::{
    Kind, blind_deconvolution, covariance, cvar, dictionary, formula, phase_retrieval, picture, regression,
    robust_pca,
};
use crate::inputs::schema::ProblemId;

impl ProblemId {
    pub fn kind(self) -> &'static Kind {
        match self {
            Self::PhaseRetrieval => &phase_retrieval::KIND,
            Self::BlindDeconvolution => &blind_deconvolution::KIND,
            Self::Picture => &picture::KIND,
            Self::Covariance => &covariance::KIND,
            Self::RobustPca => &robust_pca::KIND,
            Self::Dictionary => &dictionary::KIND,
            Self::Cvar => &cvar::KIND,
            Self::LeastAbsoluteDeviations => &regression::ABSOLUTE,
            Self::SmoothRegression => &regression::SMOOTH,
            Self::Formula => &formula::KIND,
            Self::Network => &super::network::KIND,
            Self::Model => &super::model::KIND,
        }
    }
}

//! What the page says about a typed function's samples and models.

use crate::core::steps::Outer;
use crate::inputs::schema::FormulaSampling;
use crate::problems::formula::loss::Loss;

/// `models` holds each sample as the prox-linear method divides it into h and c.
pub fn remark(sampling: FormulaSampling, models: &[Loss], rho: f64) -> Option<String> {
    let count = models.len();
    let mut sentences = Vec::new();
    match sampling {
        FormulaSampling::Summands if count > 1 => {
            sentences.push(format!("Each sample is {count} times one of the {count} summands."))
        }
        FormulaSampling::Noise => sentences.push(format!(
            "Each sample is the function plus one of {count} linear terms, whose mean is zero."
        )),
        _ => {}
    }
    let facts = [
        (
            rho.is_infinite(),
            "This function is not weakly convex on the window: no finite ρ fits, so the guarantees do not apply.",
        ),
        (
            models.iter().any(Loss::hides_kinks),
            "A nonsmooth part is not a convex h of a smooth c, so it is differentiated almost everywhere.",
        ),
        (
            models.iter().any(|model| model.has_outer(Outer::Square)),
            "Prox-linear linearizes inside each square: a damped Gauss–Newton step.",
        ),
        (
            models.iter().all(Loss::is_plain),
            "The prox-linear model is the tangent here, so prox-linear and subgradient coincide.",
        ),
        (models.iter().all(Loss::is_affine), "c is linear here, so prox-linear and proximal point coincide."),
    ];
    sentences.extend(facts.into_iter().filter(|(holds, _)| *holds).map(|(_, fact)| fact.into()));
    (!sentences.is_empty()).then(|| sentences.join(" "))
}

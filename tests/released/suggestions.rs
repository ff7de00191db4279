//! The suggested settings may change between releases. They must still be accepted, and solve the problem.

use proxlab::{Error, Settings};

fn suggested_objective(settings: &Settings) -> Result<f64, Error> {
    Ok(proxlab::run(&settings.with_suggestions()?)?.objective)
}

#[test]
fn suggestions_solve_a_typed_function() -> Result<(), Error> {
    let settings = Settings::parse("problem=formula&formula=|x - 30| + (y + 2)^2 + 5")?;
    assert!((suggested_objective(&settings)? - 5.0).abs() < 1e-3);
    Ok(())
}

#[test]
fn suggestions_fit_a_line_through_an_outlier() -> Result<(), Error> {
    let mut settings = Settings::parse("problem=least-absolute-deviations")?;
    // Four rows lie on y = 2x − 3000, and the fifth is 50 above it.
    settings.read_table(b"x,y\n2001,1002\n2002,1004\n2003,1056\n2004,1008\n2005,1010\n")?;
    assert!((suggested_objective(&settings)? - 10.0).abs() < 0.1);
    Ok(())
}

#[test]
fn suggestions_keep_what_the_user_set() -> Result<(), Error> {
    let settings = Settings::parse("problem=formula&formula=(x - 3)^2&epochs=7&method=subgradient")?;
    assert!(proxlab::run(&settings.with_suggestions()?)?.gaps.len() <= 8);
    Ok(())
}

//! With the settings that are chosen for it, a user's table gets the right answer in the user's units.

use proxlab::{Outcome, Settings, run};
use serde_json::Value;

const LAD: &str = "problem=least-absolute-deviations";

type Table = Vec<Vec<f64>>;

/// The generator is simple so that `tests/reference/regression.py` can repeat it.
struct Draws(u64);

impl Draws {
    /// Between −1 and 1.
    fn uniform(&mut self) -> f64 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 11) as f64 / 2f64.powi(52) - 1.0
    }

    /// Nearly normal, with unit variance.
    fn bell(&mut self) -> f64 {
        self.uniform() + self.uniform() + self.uniform()
    }

    fn table(&mut self, rows: usize, columns: usize) -> Table {
        (0..rows).map(|_| (0..columns).map(|_| self.bell()).collect()).collect()
    }
}

fn dot(a: &[f64], x: &[f64]) -> f64 {
    a.iter().zip(x).map(|(a, x)| a * x).sum()
}

fn mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    values.sum::<f64>() / count
}

fn with_table(query: &str, table: &Table) -> Settings {
    let mut settings = Settings::parse(query).unwrap();
    settings.set_data(table[0].len(), &table.concat()).unwrap();
    settings
}

fn fit(query: &str, table: &Table) -> Outcome {
    run(&with_table(query, table).with_suggestions().unwrap()).unwrap()
}

/// Column j is multiplied by `unit(j)`.
fn in_units(table: &Table, unit: impl Fn(usize) -> f64) -> Table {
    table.iter().map(|row| row.iter().enumerate().map(|(j, entry)| unit(j) * entry).collect()).collect()
}

fn uneven(j: usize) -> f64 {
    [1e3, 0.02, 7.0, 1e-3, 150.0][j % 5]
}

/// The response is each row's last entry. Any entry of x beyond the predictors is the intercept.
fn residuals(table: &Table, x: &[f64]) -> Vec<f64> {
    let residual = |row: &Vec<f64>| {
        let (response, predictors) = row.split_last().unwrap();
        dot(predictors, x) + x.get(predictors.len()).unwrap_or(&0.0) - response
    };
    table.iter().map(residual).collect()
}

fn absolute_loss(table: &Table, x: &[f64]) -> f64 {
    mean(residuals(table, x).into_iter().map(f64::abs))
}

/// The entries of UVᵀ, row by row.
fn low_rank(table: &Table, x: &[f64]) -> Vec<f64> {
    let rank = x.len() / (table.len() + table[0].len());
    let (u, v) = x.split_at(table.len() * rank);
    u.chunks(rank).flat_map(|u| v.chunks(rank).map(move |v| dot(u, v))).collect()
}

#[track_caller]
fn assert_near(found: f64, wanted: f64, share: f64) {
    assert!((found - wanted).abs() <= share * wanted.abs(), "{found} is not within {share} of {wanted}");
}

fn reference(file: &str) -> Vec<Value> {
    let path = format!("{}/tests/reference/{file}", env!("CARGO_MANIFEST_DIR"));
    serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap()
}

/// The case's problem, with its file of `tests/reference/tables`.
fn read_file(case: &Value) -> Settings {
    let mut settings = Settings::parse(&format!("problem={}", case["problem"].as_str().unwrap())).unwrap();
    let path =
        format!("{}/tests/reference/tables/{}", env!("CARGO_MANIFEST_DIR"), case["file"].as_str().unwrap());
    settings.read_table(&std::fs::read(path).unwrap()).unwrap();
    settings
}

/// A file of `tests/reference/tables`, read and fitted: its case, its right reading, and the outcome.
fn fit_file(file: &str) -> (Value, Table, Outcome) {
    let case = reference("tables/cases.json").into_iter().find(|case| case["file"] == file).unwrap();
    let settings = read_file(&case);
    let data = &case["data"];
    let mut table: Table = serde_json::from_value(data.get("a").unwrap_or(&data["matrix"]).clone()).unwrap();
    for (row, response) in table.iter_mut().zip(data["b"].as_array().into_iter().flatten()) {
        row.push(response.as_f64().unwrap());
    }
    (case, table, run(&settings.with_suggestions().unwrap()).unwrap())
}

#[test]
fn columns_in_the_hundreds_reach_the_linear_program() {
    let (case, table, outcome) = fit_file("lad-defaults.csv");
    let optimum = case["optimum"]["objective"].as_f64().unwrap();
    assert_near(outcome.objective, absolute_loss(&table, &outcome.x), 1e-12);
    assert!(outcome.objective < 1.01 * optimum);
    let through_origin = fit(&format!("{LAD}&intercept=false"), &table);
    assert_near(through_origin.objective, optimum, 0.01);
    assert_near(through_origin.minimum.unwrap(), optimum, 1e-8);
}

#[test]
fn downloaded_tables_reach_their_linear_programs() {
    let is_plain = |case: &Value| {
        case["objectives"].is_array() && case["options"].is_null() && case["file"] != "libsvm.txt"
    };
    for case in reference("tables/more-cases.json").into_iter().filter(is_plain) {
        let settings = read_file(&case).with_suggestions().unwrap();
        let (optimum, outcome) = (case["objectives"][0].as_f64().unwrap(), run(&settings).unwrap());
        let excess = outcome.objective - optimum;
        assert!(excess.abs() <= 0.01 * optimum + 1e-6, "{}: {excess} above {optimum}", case["file"]);
    }
}

#[test]
fn fahrenheit_gets_its_intercept() {
    let (case, _, outcome) = fit_file("no-intercept.csv");
    assert_near(outcome.objective, case["optimum"]["objective"].as_f64().unwrap(), 0.01);
    assert_near(outcome.x[0], 1.8, 0.01);
    assert_near(outcome.x[1], 32.0, 0.01);
}

#[test]
fn smooth_regression_has_no_hidden_ball() {
    let (case, table, outcome) = fit_file("smooth-hidden-ball.csv");
    let loss = mean(residuals(&table, &outcome.x).into_iter().map(|r| (r * r).ln_1p() / 2.0));
    assert_near(outcome.objective, loss, 1e-9);
    assert!(loss < 1.01 * case["optimum"]["objective"].as_f64().unwrap());
    assert_near(outcome.x[0], case["optimum"]["x"][0].as_f64().unwrap(), 0.01);
}

#[test]
fn robust_pca_fits_a_narrow_uneven_matrix() {
    let (case, table, outcome) = fit_file("rpca-narrow-matrix.csv");
    let errors = low_rank(&table, &outcome.x).into_iter().zip(table.concat()).map(|(a, b)| (a - b).abs());
    assert_near(outcome.objective, mean(errors), 1e-6);
    assert!(outcome.objective < case["objectiveAtMost"].as_f64().unwrap());
}

/// Four columns in different units that are nearly one column, and a response.
fn correlated_table() -> Table {
    let mut draws = Draws(1);
    let row = |_| {
        let common = draws.uniform();
        let [a, b, c, d] = [(); 4].map(|()| common + 0.05 * draws.uniform());
        vec![a, 30.0 * b, 0.05 * c, 4.0 * d, 3.0 + a - 2.0 * b + 0.3 * draws.uniform()]
    };
    (0..40).map(row).collect()
}

fn unregularized_optimum() -> f64 {
    reference("regression.json")[0]["optimum"].as_f64().unwrap()
}

#[test]
fn the_minimum_with_each_regularizer_is_scipys() {
    for case in reference("regression.json") {
        let query =
            format!("{LAD}&intercept=true&epochs=0&regularizer={}", case["regularizer"].as_str().unwrap());
        assert_near(
            fit(&query, &correlated_table()).minimum.unwrap(),
            case["optimum"].as_f64().unwrap(),
            1e-7,
        );
    }
}

#[test]
fn units_offsets_and_redundant_columns_do_not_change_the_fit() {
    let table = correlated_table();
    let changed = |change: fn(&[f64]) -> Vec<f64>| table.iter().map(|row| change(row)).collect::<Table>();
    let variants = [
        (in_units(&table, |j| if j == 4 { 1e-9 } else { uneven(j) }), 1e-9),
        (changed(|row| row.iter().map(|entry| entry + 1e5).collect()), 1.0),
        (changed(|row| [&[row[1], 0.0, row[0] - row[3]], row].concat()), 1.0),
        (changed(|row| [&[7.0], row].concat()), 1.0),
    ];
    for (table, unit) in variants {
        let outcome = fit(LAD, &table);
        assert_near(absolute_loss(&table, &outcome.x), unit * unregularized_optimum(), 0.01);
        assert_near(outcome.minimum.unwrap(), unit * unregularized_optimum(), 1e-6);
    }
}

#[test]
fn more_columns_than_rows_are_fitted_exactly() {
    let table = in_units(&Draws(2).table(6, 15), uneven);
    assert!(absolute_loss(&table, &fit(LAD, &table).x) < 1e-9);
}

#[test]
fn a_close_fit_is_run_until_it_settles() {
    let mut table = Draws(3).table(60, 4);
    table.iter_mut().for_each(|row| row[3] = row[0] - row[1] + 1e-6 * row[3]);
    let outcome = fit(LAD, &table);
    assert_near(outcome.objective, outcome.minimum.unwrap(), 0.01);
}

/// Some best line passes through two of the points.
fn best_line_by_brute_force(table: &Table) -> f64 {
    let through = |p: &Vec<f64>, q: &Vec<f64>| {
        let slope = (q[1] - p[1]) / (q[0] - p[0]);
        absolute_loss(table, &[slope, p[1] - slope * p[0]])
    };
    let pairs = table.iter().flat_map(|p| table.iter().map(move |q| (p, q)));
    pairs.filter(|(p, q)| p[0].abs() < q[0].abs()).map(|(p, q)| through(p, q)).fold(f64::INFINITY, f64::min)
}

#[test]
fn a_row_far_from_the_others_is_reached() {
    let mut draws = Draws(13);
    for (rows, distance, noise) in [(12, 1e6, 1.0), (100, 1e3, 1.0), (100, 1e6, 1e-4), (40, 1e9, 1e-2)] {
        let mut table = draws.table(rows, 2);
        table[0][0] = distance;
        table.iter_mut().for_each(|row| row[1] = 3.0 - 2.0 * row[0] + noise * row[1]);
        assert_near(absolute_loss(&table, &fit(LAD, &table).x), best_line_by_brute_force(&table), 0.01);
    }
}

#[test]
fn rare_categories_are_fitted_by_their_medians() {
    let mut draws = Draws(14);
    let counts = [3, 1, 5, 1, 3, 1501];
    let mut table = Table::new();
    let mut least = 0.0;
    for (category, count) in counts.into_iter().enumerate() {
        let level = if count > 5 { 0.0 } else { 1e4 * draws.bell() };
        let mut responses: Vec<f64> = (0..count).map(|_| level + draws.bell()).collect();
        responses.sort_by(f64::total_cmp);
        least += responses.iter().map(|b| (b - responses[count / 2]).abs()).sum::<f64>();
        table
            .extend(responses.iter().map(|b| (0..5).map(|j| f64::from(j == category)).chain([*b]).collect()));
    }
    assert_near(absolute_loss(&table, &fit(LAD, &table).x), least / table.len() as f64, 0.01);
}

#[test]
fn the_minimum_is_found_among_rows_of_very_different_sizes() {
    let mut draws = Draws(15);
    let mut table = draws.table(8000, 11);
    for row in &mut table {
        let size = (4.0 * draws.bell()).exp();
        row.iter_mut().for_each(|entry| *entry *= size);
        row[10] = row[..10].iter().sum::<f64>() * draws.bell().exp();
    }
    let outcome = fit(LAD, &table);
    assert!(outcome.minimum.unwrap() <= outcome.objective);
    assert_near(absolute_loss(&table, &outcome.x), outcome.minimum.unwrap(), 0.01);
}

#[test]
fn the_users_own_choices_are_built_on() {
    let table = correlated_table();
    for own in ["scaling=none", "epochs=300", "stepSize=5", "schedule=constant"] {
        let chosen = with_table(&format!("{LAD}&{own}"), &table).with_suggestions().unwrap();
        assert_near(run(&chosen).unwrap().objective, unregularized_optimum(), 0.2);
    }
    // The box is meant in the user's units, and the intercept would be 3 without it.
    let x = fit(&format!("{LAD}&regularizer=box&lower=-2&upper=2"), &table).x;
    assert!(x.iter().all(|entry| entry.abs() <= 2.0) && x[4] > 1.9, "{x:?}");
}

#[test]
fn a_portfolio_of_calm_and_wild_assets_reaches_the_optimum() {
    let mut returns = Draws(4).table(120, 6);
    returns
        .iter_mut()
        .for_each(|period| *period = period.iter().map(|own| 0.1 + own + period[0] / 2.0).collect());
    let returns = in_units(&returns, |j| [1e-4, 0.3, 2e-4, 0.01, 0.05, 1e-3][j]);
    let outcome = fit("problem=cvar", &returns);
    let (gamma, weights) = outcome.x.split_last().unwrap();
    let excess = mean(returns.iter().map(|period| (-dot(period, weights) - gamma).max(0.0)));
    assert_near(weights.iter().sum(), 1.0, 1e-9);
    assert_near(outcome.objective, gamma + excess / 0.05, 1e-9);
    let raw = fit("problem=cvar&scaling=none&epochs=0", &returns);
    assert_near(outcome.objective, raw.minimum.unwrap(), 0.01);
}

/// Two factors move every asset, some up and some down, and each has this much risk of its own.
fn hedged_returns(periods: usize, assets: usize, own_risk: f64) -> Table {
    let mut draws = Draws(9);
    let exposures = draws.table(assets, 2);
    let period = |factors: &Vec<f64>| {
        exposures.iter().map(|row| dot(row, factors) + own_risk * draws.bell()).collect()
    };
    in_units(&Draws(10).table(periods, 2).iter().map(period).collect(), |j| 0.01 * (1 + j % 3) as f64)
}

/// The objective at level 0.95 from the returns themselves, for weights that must lie on the simplex.
fn stated_risk(returns: &Table, x: &[f64]) -> f64 {
    let (gamma, weights) = x.split_last().unwrap();
    assert!(weights.iter().all(|weight| *weight > -1e-9), "{weights:?}");
    assert_near(weights.iter().sum(), 1.0, 1e-9);
    gamma + mean(returns.iter().map(|period| (-dot(period, weights) - gamma).max(0.0))) / 0.05
}

/// Returns the link of the settings that were chosen.
fn assert_reaches_least_risk(returns: &Table) -> String {
    let settings = with_table("problem=cvar", returns).with_suggestions().unwrap();
    let outcome = run(&settings).unwrap();
    let raw = fit("problem=cvar&scaling=none&epochs=0", returns).minimum.unwrap();
    assert_near(stated_risk(returns, &outcome.x), raw, 0.01);
    assert_near(outcome.objective, stated_risk(returns, &outcome.x), 1e-6);
    assert_near(outcome.minimum.unwrap(), raw, 1e-6);
    settings.to_link()
}

#[test]
fn assets_that_hedge_one_another_reach_the_optimum() {
    for (periods, assets, own_risk) in [(300, 10, 1e-2), (300, 10, 1e-4), (12, 20, 1.0), (10, 16, 1e-3)] {
        assert_reaches_least_risk(&hedged_returns(periods, assets, own_risk));
    }
}

#[test]
fn many_assets_have_only_their_factors_whitened_even_beside_cash() {
    let mut returns = hedged_returns(300, 70, 0.2);
    assert!(assert_reaches_least_risk(&returns).contains("factors="));
    let mut draws = Draws(3);
    returns.iter_mut().for_each(|period| period.push(2e-5 + 3e-5 * draws.bell()));
    assert!(assert_reaches_least_risk(&returns).contains("factors="));
    assert!(assert_reaches_least_risk(&hedged_returns(24, 40, 0.1)).contains("factors="));
}

#[test]
fn hedges_in_pairs_have_all_their_correlations_whitened() {
    let mut draws = Draws(4);
    let pairs =
        |period: &Vec<f64>| period.iter().flat_map(|long| [*long, 0.1 * draws.bell() - long]).collect();
    let link = assert_reaches_least_risk(&Draws(5).table(300, 30).iter().map(pairs).collect());
    assert!(link.contains("scaling=whiten") && !link.contains("factors="), "{link}");
}

#[test]
fn more_factors_than_the_returns_have_leave_the_objective_as_it_is() {
    let twins = Draws(6).table(30, 1).iter().map(|period| vec![period[0], period[0], 0.0]).collect();
    for returns in
        [Draws(7).table(1, 4), Draws(7).table(9, 1), Draws(7).table(5, 8), twins, vec![vec![0.0; 3]; 4]]
    {
        let outcome = run(&with_table("problem=cvar&scaling=whiten&factors=40&epochs=20", &returns)).unwrap();
        assert!((outcome.objective - stated_risk(&returns, &outcome.x)).abs() < 1e-8, "{returns:?}");
    }
}

#[test]
fn a_nearly_square_table_of_correlated_columns_reaches_the_optimum() {
    let mut table = Draws(11).table(180, 151);
    for row in &mut table {
        (1..row.len()).for_each(|j| row[j] += row[j - 1]);
    }
    let outcome = fit(LAD, &table);
    assert_near(absolute_loss(&table, &outcome.x), outcome.minimum.unwrap(), 0.01);
}

#[test]
fn smooth_regression_resists_outliers_in_any_unit_of_the_response() {
    let mut table = Draws(12).table(200, 3);
    for (i, row) in table.iter_mut().enumerate() {
        row[2] = 2.0 * row[0] - row[1] + if i % 10 == 0 { 8.0 } else { 0.1 * row[2] };
    }
    for unit in [1e-6, 1e-2, 1.0, 1e2, 1e6] {
        let x = fit("problem=smooth-regression", &in_units(&table, |j| if j == 2 { unit } else { 1.0 })).x;
        let error =
            x.iter().zip([2.0, -1.0, 0.0]).map(|(x, truth)| (x / unit - truth).abs()).fold(0.0, f64::max);
        assert!(error < 0.03, "in units of {unit}: {error}");
    }
}

/// What a problem's x predicts for a row of measurement vectors.
type Measure = fn(&[f64], &[f64]) -> f64;

#[test]
fn planted_solutions_are_recovered_through_outliers_of_any_size_in_any_units() {
    let problems: [(&str, usize, Measure); 4] = [
        ("phase-retrieval", 6, |a, x| dot(a, x).powi(2)),
        ("blind-deconvolution&d1=3", 6, |a, x| dot(&a[..3], x) * dot(&a[3..], &x[3..])),
        ("covariance", 12, |a, x| dot(a, x).powi(2) + dot(a, &x[6..]).powi(2)),
        ("smooth-regression", 7, |a, x| dot(a, x) + x[6]),
    ];
    let mut draws = Draws(5);
    for (problem, unknowns, measure) in problems {
        for (unit, outlier) in [(1e3, 10.0), (1e-4, 1e9)] {
            let truth = draws.table(1, unknowns).remove(0);
            let mut table = draws.table(160, 6);
            let clean: Vec<f64> = table.iter().map(|row| unit * measure(row, &truth)).collect();
            table = in_units(&table, uneven);
            for (i, row) in table.iter_mut().enumerate() {
                row.push(if i % 10 == 0 { unit * outlier * draws.bell().abs() } else { clean[i] });
            }
            let x = fit(&format!("problem={problem}"), &table).x;
            let error = mean(table.iter().zip(&clean).map(|(row, b)| (measure(&row[..6], &x) - b).abs()));
            assert!(error < 0.01 * unit, "{problem} in units of {unit}: {error}");
        }
    }
}

#[test]
fn a_low_rank_matrix_with_uneven_columns_is_recovered_through_outliers() {
    let mut draws = Draws(6);
    let (u, v) = (draws.table(40, 2), draws.table(25, 2));
    let clean: Table = u.iter().map(|u| v.iter().map(|v| dot(u, v)).collect()).collect();
    for outlier in [5.0, 1e6] {
        let mut table = clean.clone();
        for entry in table.iter_mut().flatten() {
            if draws.uniform() > 0.8 {
                *entry = outlier * draws.bell();
            }
        }
        let fitted = low_rank(&table, &fit("problem=robust-pca&rank=2", &in_units(&table, uneven)).x);
        let errors =
            clean.concat().into_iter().enumerate().map(|(k, entry)| (fitted[k] / uneven(k) - entry).abs());
        let error = mean(errors);
        assert!(error < 1e-3, "outliers of {outlier}: {error}");
    }
}

#[test]
fn every_planted_atom_is_found_through_outliers() {
    for seed in 20..24 {
        let mut draws = Draws(seed);
        let atoms = draws.table(5, 10);
        let mut points = draws.table(120, 10);
        for (i, point) in points.iter_mut().enumerate().filter(|(i, _)| i % 10 != 0) {
            let (first, second) = (&atoms[i % 5], &atoms[(i + 1 + i / 5 % 4) % 5]);
            let (a, b) = (draws.bell(), draws.bell());
            *point = first.iter().zip(second).map(|(p, q)| (a * p + b * q) / 10.0).collect();
        }
        let x = fit("problem=dictionary&atoms=5", &points).x;
        for atom in &atoms {
            let cosine = |j: usize| {
                let found: Vec<f64> = (0..10).map(|k| x[5 * k + j]).collect();
                dot(atom, &found).abs() / (dot(atom, atom) * dot(&found, &found)).sqrt()
            };
            assert!((0..5).any(|j| cosine(j) > 0.95), "seed {seed}");
        }
    }
}

const ALL: [&str; 8] = [
    "phase-retrieval",
    "blind-deconvolution&d1=2",
    "covariance",
    "robust-pca",
    "dictionary&atoms=2",
    "cvar",
    "least-absolute-deviations",
    "smooth-regression",
];

#[test]
fn one_unit_for_the_whole_table_changes_only_the_objectives_unit() {
    let table = in_units(&Draws(7).table(20, 5), |j| 1.0 + j as f64);
    // The Cauchy loss has a unit of its own.
    for problem in ALL.iter().filter(|problem| **problem != "smooth-regression") {
        let query = format!("problem={problem}&epochs=30");
        let objective = |unit: f64| fit(&query, &in_units(&table, |_| unit)).objective / unit;
        assert_near(objective(2f64.powi(-40)), objective(2f64.powi(20)), 1e-6);
    }
}

#[test]
fn a_start_is_read_in_the_users_units() {
    let table = in_units(&Draws(8).table(20, 5), uneven);
    for problem in ALL {
        let mut settings =
            with_table(&format!("problem={problem}&epochs=20"), &table).with_suggestions().unwrap();
        let first = run(&settings).unwrap();
        settings.set("x0", first.x.iter().map(f64::to_string).collect::<Vec<_>>().join(",")).unwrap();
        settings.set("epochs", 0).unwrap();
        assert_near(run(&settings).unwrap().objective, first.objective, 1e-8);
    }
}

#[test]
fn degenerate_tables_get_settings_that_other_methods_accept() {
    let tables =
        [vec![vec![0.0; 4]; 4], vec![vec![1.0; 4]; 2], vec![vec![1e40, -1e-200, 0.0, 3.0], vec![1.0; 4]]];
    for (problem, table) in ALL.iter().flat_map(|problem| tables.iter().map(move |table| (problem, table))) {
        let mut settings =
            with_table(&format!("problem={problem}&epochs=20"), table).with_suggestions().unwrap();
        assert!(run(&settings).unwrap().objective.is_finite(), "{problem} on {table:?}");
        for method in ["subgradient", "proximal-point", "adam"] {
            settings.set("method", method).unwrap();
            assert_eq!(run(&settings).err(), None, "{problem} on {table:?}");
        }
    }
}

#[test]
fn a_generated_instance_gets_no_suggestions() {
    for problem in ALL {
        let settings = Settings::parse(&format!("problem={problem}")).unwrap();
        assert_eq!(settings.with_suggestions().unwrap(), settings);
    }
}

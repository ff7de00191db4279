//! Which problems a table suits.

use super::*;
use crate::Settings;
use crate::inputs::schema::ProblemId::{self, *};
use crate::inputs::schema::Setting;
use crate::inputs::tables::sample_csv;
use strum::VariantArray;

#[test]
fn a_table_suits_the_problem_that_it_looks_made_for() {
    let cases = [
        ("Date,A,B\n2024-01-02,0.01,-0.02\n2024-01-03,-0.03,0.01", Cvar),
        (",A,B\n202401,10,20\n202402,11,19", Cvar),
        ("Date,Open,High,Low,Close\n2024-01-02,10,12,9,11\n2024-01-03,11,13,10,12", Cvar),
        ("Date,Ticker,Close\n2024-01-02,A,10\n2024-01-02,B,5\n2024-01-03,A,11\n2024-01-03,B,4", Cvar),
        (",2024-01-02,2024-01-03,2024-01-04\nA,10,11,12\nB,5,4,3", Cvar),
        ("Date,Close\n2024-01-02,10\n2024-01-03,11", LeastAbsoluteDeviations),
        ("Date,x,y\n2024-01-02,0.01,-0.02\n2024-01-03,-0.03,0.01", LeastAbsoluteDeviations),
        ("Date,frost,sales\n2024-01-02,-3,200\n2024-01-03,-1,210", LeastAbsoluteDeviations),
        ("Date,rain,sales\n2024-01-02,3,200\n2024-01-03,12,210", LeastAbsoluteDeviations),
        ("year,births,deaths\n2001,100,90\n2002,101,92\n2003,103,91", LeastAbsoluteDeviations),
        ("Year,Land,Yield\n2001,Peru,5\n2001,Chad,3\n2002,Peru,6\n2002,Chad,4", LeastAbsoluteDeviations),
        ("x,y\n-1.5,2\n0.5,3\n2,4.5", LeastAbsoluteDeviations),
        ("-1,2,1\n2,-1.5,0.25\n0.5,1,2.25", PhaseRetrieval),
        ("Year,north,south\n2001,0.2,-0.1\n2002,-0.3,0.1\n2003,0.4,0.2", LeastAbsoluteDeviations),
        ("Year,stocks,bonds\n2001,2%,-1%\n2002,-3%,1%\n2003,4%,2%", Cvar),
        ("x,y,group\n0.5,1.5,red\n2.5,3.5,blue\n1.5,0.5,red", Network),
        ("x,y,town\n0.5,1.5,Ayr\n2.5,3.5,Bath\n1.5,0.5,Cork", LeastAbsoluteDeviations),
        ("soil,rain,crop\nclay,0.5,1.5\nsand,2.5,3.5\nclay,1.5,0.5", LeastAbsoluteDeviations),
    ];
    for (file, problem) in cases {
        assert_eq!(reading(LINEAR, file).suits[0], problem, "{file}");
    }
}

#[test]
fn each_sample_file_suits_its_own_problem() {
    let takes_table = |problem: &&ProblemId| !problem.kind().layout.is_empty() && **problem != Picture;
    for &problem in ProblemId::VARIANTS.iter().filter(takes_table) {
        let mut settings = Settings::default();
        settings.choose(Setting::Problem(problem)).unwrap();
        let file = sample_csv(problem.kind().layout, &settings.illustrated_instance().unwrap().1.data());
        let suits = reading(problem.kind().layout, file).suits;
        let shares_columns = matches!(problem, Covariance | SmoothRegression | Model);
        assert!(
            suits[0] == problem || (shares_columns && suits.contains(&problem)),
            "{problem:?}: {suits:?}"
        );
    }
}

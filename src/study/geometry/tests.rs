use super::critical::{CriticalKind, CriticalPoint};
use super::trajectory::Trajectory;
use super::window::{FittedWindow, WindowWanted, fit};
use super::{Landscape, Place};
use crate::formula::Formula;
use crate::linalg::distance;
use crate::method::{Algorithm, Method};
use crate::run::Status;
use crate::step::Step;
use crate::study::curvature::{Visited, along};
use crate::study::function::{FunctionSettings, Nonsmooth};
use crate::study::settings::RunSettings;
use std::f64::consts::PI;

const HIMMELBLAU: &str = "(x^2+y-11)^2+(x+y^2-7)^2";
const STYBLINSKI_TANG: &str = "(x^4 - 16x^2 + 5x + y^4 - 16y^2 + 5y)/2";
const EASOM: &str = "-cos(x)*cos(y)*exp(-((x-pi)^2+(y-pi)^2))";

/// The text, the half-width of its usual domain about the origin, its lowest value there, and one place that has it.
/// The figures are those of Surjanovic and Bingham's Virtual Library of Simulation Experiments, and of Jamil and Yang (2013).
#[rustfmt::skip]
const TEST_FUNCTIONS: [(&str, f64, f64, Place); 27] = [
    (HIMMELBLAU, 5.0, 0.0, [3.0, 2.0]),
    (STYBLINSKI_TANG, 5.0, -78.33233, [-2.903534, -2.903534]),
    (EASOM, 100.0, -1.0, [PI, PI]),
    ("20+x^2-10*cos(2*pi*x)+y^2-10*cos(2*pi*y)", 5.12, 0.0, [0.0, 0.0]),
    ("-20exp(-0.2√(0.5(x²+y²))) - exp(0.5(cos 2πx + cos 2πy)) + e + 20", 32.768, 0.0, [0.0, 0.0]),
    ("abs(x)+abs(y)", 10.0, 0.0, [0.0, 0.0]),
    ("(1-x)^2 + 100(y-x^2)^2", 10.0, 0.0, [1.0, 1.0]),
    ("(1.5-x+xy)^2 + (2.25-x+xy^2)^2 + (2.625-x+xy^3)^2", 4.5, 0.0, [3.0, 0.5]),
    ("[1+(x+y+1)^2(19-14x+3x^2-14y+6xy+3y^2)][30+(2x-3y)^2(18-32x+12x^2+48y-36xy+27y^2)]", 2.0, 3.0, [0.0, -1.0]),
    ("(x+2y-7)^2 + (2x+y-5)^2", 10.0, 0.0, [1.0, 3.0]),
    ("100√|y-0.01x^2| + 0.01|x+10|", 15.0, 0.0, [-10.0, 1.0]),
    ("0.26(x^2+y^2) - 0.48xy", 10.0, 0.0, [0.0, 0.0]),
    ("sin²(3πx) + (x-1)²(1+sin²(3πy)) + (y-1)²(1+sin²(2πy))", 10.0, 0.0, [1.0, 1.0]),
    ("2x^2 - 1.05x^4 + x^6/6 + xy + y^2", 5.0, 0.0, [0.0, 0.0]),
    ("(4-2.1x^2+x^4/3)x^2 + xy + (-4+4y^2)y^2", 3.0, -1.0316, [0.0898, -0.7126]),
    ("-0.0001(|sin x sin y exp(|100-√(x²+y²)/π|)|+1)^0.1", 10.0, -2.06261, [1.3494, 1.3494]),
    ("sin(x+y) + (x-y)^2 - 1.5x + 2.5y + 1", 3.0, -1.9133, [-0.54719, -1.54719]),
    ("0.5 + (sin²(x²-y²)-0.5)/(1+0.001(x²+y²))²", 100.0, 0.0, [0.0, 0.0]),
    ("1 + (x^2+y^2)/4000 - cos(x)cos(y/√2)", 600.0, 0.0, [0.0, 0.0]),
    ("-(1+cos(12√(x²+y²)))/(0.5(x²+y²)+2)", 5.12, -1.0, [0.0, 0.0]),
    ("(y-5.1x^2/(4π^2)+5x/π-6)^2 + 10(1-1/(8π))cos x + 10", 15.0, 0.397887, [PI, 2.275]),
    ("x^2 + 2y^2 - 0.3cos(3πx) - 0.4cos(4πy) + 0.7", 100.0, 0.0, [0.0, 0.0]),
    ("(x-1)^2 + 2(2y^2-x)^2", 10.0, 0.0, [1.0, std::f64::consts::FRAC_1_SQRT_2]),
    ("x^2 + y^2 + (0.5x+y)^2 + (0.5x+y)^4", 10.0, 0.0, [0.0, 0.0]),
    ("(x-1)^2 + (y-1)^2 - xy", 4.0, -2.0, [2.0, 2.0]),
    ("(cos(2x+1)+2cos(3x+2)+3cos(4x+3)+4cos(5x+4)+5cos(6x+5))(cos(2y+1)+2cos(3y+2)+3cos(4y+3)+4cos(5y+4)+5cos(6y+5))", 10.0, -186.7309, [-1.4251, -0.8003]),
    ("(x-13+((5-y)y-2)y)^2 + (x-29+((y+1)y-14)y)^2", 10.0, 0.0, [5.0, 4.0]),
];

fn function(text: &str, centre: Place, reach: f64) -> FunctionSettings {
    FunctionSettings { text: text.into(), g: Nonsmooth::None, centre, reach }
}

fn minima(function: &FunctionSettings) -> Vec<CriticalPoint> {
    let points = Landscape::of_function(function).unwrap().critical_points().unwrap();
    points.into_iter().filter(|point| point.kind == CriticalKind::Minimum).collect()
}

fn fitted(text: &str) -> (FunctionSettings, Place) {
    let wanted = WindowWanted { is_game: false, start: [-0.88, 0.16], holding: Vec::new() };
    let FittedWindow { centre, reach, start } = fit(&function(text, [0.0; 2], 2.0), &wanted).unwrap();
    (function(text, centre, reach), [0, 1].map(|j| centre[j] + start[j] * reach))
}

fn assert_lowest(function: &FunctionSettings, value: f64, at: Place) {
    let found = minima(function);
    let is_there = |point: &CriticalPoint| {
        point.is_lowest
            && distance(&point.at, &at) < 1e-3
            && (point.value - value).abs() <= 1e-4 * value.abs()
    };
    let FunctionSettings { text, centre, reach, .. } = function;
    assert!(found.iter().any(is_there), "{text} in {centre:?} ± {reach}: {:?}", found.first());
}

fn visited(Trajectory { path, steps, .. }: &Trajectory) -> Visited {
    let iterates = path.x.iter().zip(&path.y).map(|(&x, &y)| [x, y]).collect();
    Visited { iterates, probes: steps.iter().map(|step| step.probe).collect() }
}

fn run(method: Method) -> RunSettings {
    RunSettings { method: Algorithm::BuiltIn(method), step: Step::Fixed(1.0), scout: 0.9, tolerance: 1e-8 }
}

#[test]
fn the_fitted_window_marks_the_published_minimum_of_each_test_function() {
    for (text, _, value, at) in TEST_FUNCTIONS {
        let (function, start) = fitted(text);
        assert_lowest(&function, value, at);
        assert!(function.reach <= 15.0, "{text}: {}", function.reach);
        assert!(Landscape::of_function(&function).unwrap().stationarity(start) > 1e-4, "{text}");
    }
}

#[test]
fn so_does_its_usual_domain_wherever_the_grid_falls() {
    for (text, reach, value, at) in TEST_FUNCTIONS {
        for centre in [[0.0; 2], [0.0137 * reach, -0.0291 * reach]] {
            assert_lowest(&function(text, centre, reach), value, at);
        }
    }
    // These get ever lower outside their domains.
    for (text, reach, value, at) in [
        ("837.9658 - x sin(√|x|) - y sin(√|y|) - 1", 500.0, -1.0, [420.9687; 2]),
        ("-(y+47)sin(√|x/2+y+47|) - x sin(√|x-(y+47)|)", 512.0, -959.6407, [512.0, 404.2319]),
        ("-|sin x cos y exp(|1-√(x²+y²)/π|)|", 10.0, -19.2085, [8.05502, 9.66459]),
    ] {
        assert_lowest(
            &FunctionSettings { g: Nonsmooth::Box(reach), ..function(text, [0.0; 2], reach) },
            value,
            at,
        );
    }
    assert_lowest(
        &function("-sin(x)sin(x²/π)^20 - sin(y)sin(2y²/π)^20", [1.6; 2], 1.6),
        -1.8013,
        [2.2029, PI / 2.0],
    );
}

#[test]
fn a_minimum_is_found_far_away_at_a_cusp_and_at_the_edge_of_the_domain() {
    for (text, value, at) in [
        ("(x - 5000)^2 + (y + 30)^2", 0.0, [5000.0, -30.0]),
        ("20 + (x-10)^2 - 10cos(2πx) + (y-7)^2 - 10cos(2πy)", 0.0, [10.0, 7.0]),
        ("x^(2/3)+y^(2/3)", 0.0, [0.0, 0.0]),
        ("x ln x + y ln y", -0.735759, [0.367879; 2]),
        ("|x - 1/3| + 2|y + 7.1| + 1", 1.0, [1.0 / 3.0, -7.1]),
        ("max(|x - 1|, |y + 2|)", 0.0, [1.0, -2.0]),
        ("(x - 1)^4 + y^4 + 1", 1.0, [1.0, 0.0]),
    ] {
        let (function, start) = fitted(text);
        assert_lowest(&function, value, at);
        assert!(Landscape::of_function(&function).unwrap().height(start).is_finite(), "{text}");
    }
}

#[test]
fn no_minimum_is_marked_on_a_plateau_on_a_slope_or_at_a_pole() {
    for reach in [30.0, 100.0] {
        assert_eq!(minima(&function(EASOM, [0.0; 2], reach)).len(), 1);
    }
    for text in [
        "1",
        "x + y",
        "x^2 - y^2",
        "x^3 + y^2",
        "exp(-x^2 - y^2)",
        "1 + exp(-x^2 - y^2)",
        "ln(x^2 + y^2)",
        "1/x + y^2",
        "-|x| - |y|",
    ] {
        for reach in [2.0, 100.0] {
            let found = minima(&function(text, [0.0; 2], reach));
            assert!(found.is_empty(), "{text} ± {reach}: {found:?}");
        }
        assert_eq!(fitted(text).0.reach, 2.0, "{text}");
    }
}

#[test]
fn a_valley_of_minima_has_one_mark() {
    for text in ["x^2", "|x + y|", "(x^2 + y^2 - 1)^2", "max(x^2 + y^2 - 1, 0)", "(xy - 1)^2"] {
        let found = minima(&fitted(text).0);
        assert!(found.len() == 1 && found[0].is_one_of_many && found[0].value == 0.0, "{text}: {found:?}");
    }
}

#[test]
fn all_three_methods_converge_in_the_fitted_window_and_say_so_where_l_is_too_small() {
    for text in [HIMMELBLAU, STYBLINSKI_TANG] {
        let (formula, (wide, start)) = (Formula::parse(text).unwrap(), fitted(text));
        assert_eq!(minima(&wide).len(), 4);
        for method in [Method::ForwardBackward, Method::Fista, Method::Extragradient] {
            let excess = |function: &FunctionSettings, start: Place| {
                let landscape = Landscape::of_function(function).unwrap();
                let trajectory = landscape.trajectory(&run(method), start).unwrap();
                (
                    trajectory.status,
                    along(&formula, &visited(&trajectory), landscape.f.lipschitz(), function.reach).excess,
                )
            };
            assert_eq!(excess(&wide, start), (Some(Status::Converged), None), "{text}, {method:?}");
            assert!(excess(&function(text, [0.0; 2], 2.0), [-1.76, 0.32]).1.is_some(), "{text}, {method:?}");
        }
    }
}

#[test]
fn a_corner_is_told_from_a_steep_bend() {
    for (text, is_corner) in
        [("|x| + |y|", true), ("max(x, -2x) + y^2", true), ("x^2 + 50y^2", false), (HIMMELBLAU, false)]
    {
        let landscape = Landscape::of_function(&function(text, [0.0; 2], 2.0)).unwrap();
        let path = visited(&landscape.trajectory(&run(Method::ForwardBackward), [-1.76, 0.32]).unwrap());
        assert_eq!(
            along(&Formula::parse(text).unwrap(), &path, 1.0, 2.0).ends_at_corner,
            is_corner,
            "{text}"
        );
    }
}

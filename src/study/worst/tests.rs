use super::plane::PlaneSearch;
use super::*;
use crate::study::step_plane::PlaneWindow;

fn settings(method: Method) -> WorstSettings {
    let method = Algorithm::BuiltIn(method);
    WorstSettings {
        method,
        step: 1.0,
        scout: 0.9,
        composite: true,
        modulus: 0.0,
        measure: WorstMeasure::Excess,
    }
}

fn curve(settings: WorstSettings, range: [u64; 2]) -> WorstCurve {
    let (mut search, mut progress) = (CurveSearch::new(settings, range, true).unwrap(), 0.0);
    while !search.advance().unwrap() {
        assert!((progress..=1.0).contains(&search.found.progress));
        progress = search.found.progress;
    }
    assert!(progress > 0.5 && search.found.progress > 0.999);
    search.found
}

#[test]
fn the_picture_of_gradient_descent_is_hubers_function() {
    let found = curve(WorstSettings { composite: false, ..settings(Method::ForwardBackward) }, [1, 3]);
    for (point, expected) in found.points.iter().zip([6.0, 10.0, 14.0]) {
        assert!(point.do_bounds_meet && (point.value * expected - 1.0).abs() < 1e-7);
    }
    let WorstPicture { dimensions, window: [[from, to], _], heights, iterates, probes, .. } =
        found.picture.unwrap();
    assert!(dimensions == 1 && iterates.len() == 4 && probes.is_empty());
    let slope = 1.0 / 7.0;
    let places = crate::study::evenly(from, to, heights.len() - 1);
    for (x, height) in places.zip(heights).filter(|(x, _)| (0.0..=1.0).contains(x)) {
        let huber = if x < slope { x * x / 2.0 } else { slope * (x - slope / 2.0) };
        assert!((height - huber).abs() < 1e-4, "{x}: {height}");
    }
}

#[test]
fn a_map_has_the_minimiser_on_its_grid_and_the_run_in_its_window() {
    let found = curve(settings(Method::Extragradient), [3, 3]);
    let picture = found.picture.unwrap();
    assert!(picture.dimensions > 2 && picture.share_in_plane > 0.99 && picture.share_in_plane < 1.0);
    assert!(picture.heights.iter().any(|height| height.abs() < 1e-12));
    assert_eq!(Vec::from_iter(picture.probes.iter().map(|(from, _)| *from)), [0, 1, 2]);
    assert!((picture.iterates[3].height - found.points[0].attained).abs() < 1e-12);
    for visit in picture.iterates.iter().chain(picture.probes.iter().map(|(_, visit)| visit)) {
        assert!(visit.at.iter().zip(picture.window).all(|(x, [from, to])| (from..to).contains(x)));
    }
}

#[test]
fn the_plane_is_whole_early_and_then_sharpens_to_the_closed_form() {
    let window = PlaneWindow { largest_scout: 1.2, smallest_step: 0.05, largest_step: 12.0 };
    let plain = WorstSettings { composite: false, ..settings(Method::ForwardBackward) };
    for uses in [[false, true], [true, true]] {
        let mut search = PlaneSearch::new(plain.clone(), 1, window, uses).unwrap();
        while search.plane().values.is_empty() {
            assert!(!search.advance());
        }
        assert!(search.plane().progress < 0.2 && !search.plane().is_fine);
        while !search.advance() {}
        let plane = search.plane();
        for (node, value) in plane.values.iter().enumerate() {
            let step = 0.05 * 240f64.powf((node / plane.side) as f64 / 32.0);
            let expected = (1.0 / (4.0 * step + 2.0)).max((1.0 - step).powi(2) / 2.0);
            assert!((1.0..1.004).contains(&(value / expected)), "{step}: {value}");
        }
        assert!((1.25..1.55).contains(&plane.best.unwrap()[1]) && plane.progress == 1.0 && plane.is_fine);
    }
}

use super::*;
use serde_json::json;

fn axis(from: f64, to: f64, log: bool) -> Axis {
    Axis::new(&AxisSpec { label: String::new(), from, to, log, ticks: None })
}

#[test]
fn any_range_gives_a_usable_axis() {
    let awkward = [0.0, -1.0, 1.0, 1.0 + 1e-15, 1e-320, 1e300, f64::MAX, f64::INFINITY, f64::NAN];
    for (from, to) in awkward.into_iter().flat_map(|from| awkward.map(|to| (from, to))) {
        for axis in [axis(from, to, false), axis(from, to, true)] {
            assert!(axis.share(1.0).is_finite());
            assert!(axis.ticks(8.0).len() < 30);
        }
    }
}

#[test]
fn ticks_read_well() {
    let labels = |axis: Axis| {
        axis.ticks(5.0).iter().map(|tick| tick.label.clone() + &exponent_text(tick)).collect::<Vec<_>>()
    };
    assert_eq!(labels(axis(0.0, 20_000.0, false)), ["0", "5,000", "10,000", "15,000", "20,000"]);
    assert_eq!(labels(axis(-0.25, 0.2, false)), ["−0.2", "−0.1", "0", "0.1", "0.2"]);
    assert_eq!(labels(axis(1e-20, 1.0, true)), ["10−20", "10−16", "10−12", "10−8", "10−4", "100"]);
    assert_eq!(labels(axis(1.0, 10.0, true)), ["1", "2", "5", "10"]);
}

#[test]
fn a_line_that_leaves_keeps_its_slope_and_nan_is_not_drawn() {
    assert_eq!(clip::line(&[[0.0, 0.5], [1.0, 2.5]]), [[[0.0, 0.5], [0.25, 1.0]]]);
    assert!(clip::line(&[[0.0, 0.5], [0.5, f64::NAN], [1.0, 0.5]]).is_empty());
    assert!(axis(1e-10, 1.0, true).share(f64::INFINITY) > 1.0);
}

#[test]
fn thinning_keeps_each_columns_extremes() {
    let spots: Vec<Spot> = (0..1000).map(|k| [f64::from(k) / 1000.0, f64::from(k % 7)]).collect();
    let kept = clip::thinned(&spots, 10.0);
    assert!(kept.len() <= 40);
    assert!(
        kept.iter().filter(|spot| spot[1] == 6.0).count() >= 10
            && kept.iter().filter(|spot| spot[1] == 0.0).count() >= 10
    );
}

#[test]
fn text_stays_text_in_svg_and_dashes_survive() {
    let name = "<script>&font-size=\"1\"\u{0}";
    let figure = serde_json::from_value(json!({
        "width": 400, "height": 300,
        "look": { "font": "serif", "fontSize": 12, "weight": 1, "ground": "#ffffff", "ink": "#000000", "muted": "#555555", "grid": "#eeeeee" },
        "x": { "label": name, "from": 0, "to": 1 }, "y": { "label": "F", "from": 0, "to": 1 },
        "marks": [{ "x": [0, 1], "y": [0, 1], "colour": "#0072b2", "dash": [4, 2] }],
        "annotation": { "title": "Title", "caption": "δ = 0.3", "legend": [{ "text": name }] },
    }));
    let svg = to_svg(&figure.unwrap());
    assert!(!svg.contains("<script>") && !svg.contains('\u{0}'));
    assert_eq!(svg.matches("&lt;script&gt;&amp;font-size=&quot;1&quot;").count(), 2);
    assert!(
        svg.contains("stroke-dasharray=\"32.0 16.0\"")
            && svg.contains("font-size=\"96.0\"")
            && svg.contains("δ = 0.3")
    );
}

#[test]
fn simplifying_keeps_corners_and_turns_back() {
    let spots = [[0.0, 0.0], [1.0, 0.01], [2.0, 0.0], [2.0, 5.0], [2.0, 9.0], [2.0, 3.0]];
    assert_eq!(clip::simplified(&spots, 0.1), [[0.0, 0.0], [2.0, 0.0], [2.0, 9.0], [2.0, 3.0]]);
}

#[test]
fn no_label_is_crossed_by_a_line_or_lies_on_another() {
    use labels::{Layout, Rectangle, Subject};
    let mut random = crate::problem::simulate::Random::new(1);
    let frame = Frame { left: 50.0, top: 10.0, width: 600.0, height: 400.0, margin: 0.0 };
    let mut placed = 0;
    for _ in 0..40 {
        let mut spot = || frame.place([random.between(0.0, 1.0), random.between(0.0, 1.0)]);
        let curves: Vec<[Vec<Spot>; 1]> = (0..5).map(|_| [vec![spot(), spot(), spot()]]).collect();
        let mut layout = Layout::new(frame, 14.0);
        (0..).zip(&curves).for_each(|(index, [line])| layout.add_line(index, line, 2.0));
        let mut subjects: Vec<Subject> =
            (0..).zip(&curves).map(|(index, curve)| Subject::Curves(index, vec![curve])).collect();
        subjects.extend([Subject::Point(spot(), (1, 1)), Subject::Exit(frame.place([0.0, 1.0]))]);
        let boxes: Vec<Rectangle> = subjects
            .into_iter()
            .filter_map(|subject| Some(layout.place(subject, [70.0, 16.0])?.rectangle))
            .collect();
        for (index, Rectangle { from, to }) in boxes.iter().enumerate() {
            let within = |spot: &Spot| [0, 1].map(|axis| (spot[axis] - from[axis]) / (to[axis] - from[axis]));
            assert!(
                curves
                    .iter()
                    .all(|[line]| clip::line(&line.iter().map(within).collect::<Vec<_>>()).is_empty())
            );
            let is_apart = |other: &Rectangle| {
                [0, 1].iter().any(|&axis| other.to[axis] <= from[axis] || other.from[axis] >= to[axis])
            };
            assert!(boxes[..index].iter().all(is_apart));
            assert!(from[0] >= 50.0 && to[0] <= 650.0 && from[1] >= 10.0 && to[1] <= 410.0);
        }
        placed += boxes.len();
    }
    assert!(placed >= 275, "{placed} of 280");
}

#[test]
fn a_line_is_marked_where_it_leaves_for_good() {
    let returning = [[0.0, 0.5], [0.2, 1.5], [0.4, 0.5]];
    assert_eq!(clip::exit(&returning), None);
    assert_eq!(clip::exit(&[&returning[..], &[[0.8, 1.5]]].concat()).map(|[_, exit]| exit[1]), Some(1.0));
    assert_eq!(clip::exit(&[[0.25, 3.0], [0.5, 9.0]]), Some([[0.25, 1.0]; 2]));
}

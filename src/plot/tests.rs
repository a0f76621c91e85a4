use super::*;
use crate::problem::simulate::Random;
use serde_json::{Value, json};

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
fn a_line_is_marked_where_it_leaves_for_good() {
    let returning = [[0.0, 0.5], [0.2, 1.5], [0.4, 0.5]];
    assert_eq!(clip::exit(&returning), None);
    assert_eq!(clip::exit(&[&returning[..], &[[0.8, 1.5]]].concat()).map(|[_, exit]| exit[1]), Some(1.0));
    assert_eq!(clip::exit(&[[0.25, 3.0], [0.5, 9.0]]), Some([[0.25, 1.0]; 2]));
}

/// Both axes run from 0 to 1.
fn figure_of(marks: &[Value], [width, height, em]: [f64; 3]) -> Figure {
    let axis = json!({ "label": "k", "from": 0, "to": 1 });
    let look = json!({
        "font": "serif", "fontSize": em, "weight": em / 14.0,
        "ground": "#ffffff", "ink": "#000000", "muted": "#555555", "grid": "#eeeeee",
    });
    let figure =
        json!({ "width": width, "height": height, "look": look, "x": axis, "y": axis, "marks": marks });
    serde_json::from_value(figure).unwrap()
}

fn drawing_of(figure: &Figure) -> Drawing {
    draw(&mut svg::Layers::default(), figure)
}

fn curve(name: &str, spots: &[Spot]) -> Value {
    let [x, y] = [0, 1].map(|axis| spots.iter().map(|spot| spot[axis]).collect::<Vec<_>>());
    json!({ "name": name, "x": x, "y": y })
}

/// A label or the legend as the SVG has it: a patch of the ground, and all that is drawn until the next.
struct Patch {
    from: Spot,
    to: Spot,
    texts: Vec<String>,
    lines: Vec<Vec<Spot>>,
    circles: usize,
}

fn patches(figure: &Figure) -> Vec<Patch> {
    let numbers = |element: &str, name: &str| -> Vec<f64> {
        let (_, rest) = element.split_once(&format!(" {name}=\"")).unwrap();
        let value = rest.split('"').next().unwrap();
        value.split([' ', ',']).filter_map(|number| number.parse::<f64>().ok()).map(|n| n / 8.0).collect()
    };
    let patch = |part: &str| {
        let part = format!(" {part}");
        let [x, y, width, height] = ["x", "y", "width", "height"].map(|name| numbers(&part, name)[0]);
        let texts = part.split("<text").skip(1).map(|text| text.lines().nth(1).unwrap().to_string());
        let lines =
            part.split("<polyline").skip(1).map(|line| numbers(line, "points").as_chunks().0.to_vec());
        let circles = part.matches("<circle").count();
        Patch {
            from: [x, y],
            to: [x + width, y + height],
            texts: texts.collect(),
            lines: lines.collect(),
            circles,
        }
    };
    // The first rectangle is the whole figure's.
    to_svg(figure).split("<rect ").skip(2).map(patch).collect()
}

/// From a rectangle to a line, by trying a point in every half pixel.
fn distance(from: Spot, to: Spot, line: &[Spot]) -> f64 {
    let mut least = f64::INFINITY;
    for (index, start) in line.iter().enumerate() {
        let end = line.get(index + 1).unwrap_or(start);
        let count = (2.0 * (end[0] - start[0]).hypot(end[1] - start[1])).ceil().max(1.0);
        for step in 0..count as usize {
            let spot = [0, 1].map(|axis| start[axis] + (end[axis] - start[axis]) * step as f64 / count);
            let [dx, dy] = [0, 1].map(|axis| spot[axis] - spot[axis].clamp(from[axis], to[axis]));
            least = least.min(dx.hypot(dy));
        }
    }
    least
}

/// Long and short ones, points, copies, near copies, and lines along an axis.
fn random_curves(random: &mut Random) -> Vec<Vec<Spot>> {
    let mut curves: Vec<Vec<Spot>> = Vec::new();
    for _ in 0..random.between(1.0, 11.0) as usize {
        let mut spot = || [random.uniform(), random.uniform()];
        let ([x, y], other, third, [kind, _]) = (spot(), spot(), spot(), spot());
        let last = curves.last().cloned().unwrap_or(vec![[x, y], other]);
        curves.push(match (8.0 * kind) as u8 {
            0 => vec![[x, y]],
            1 => vec![[x, y], [0.99 * x, 0.99 * y]],
            2 => last,
            3 => last.iter().map(|&[across, up]| [across, up * (1.0 - 0.1 * x)]).collect(),
            4 => vec![[0.0, 0.0], [x, 0.0]],
            5 => vec![[x, y], other, third],
            _ => (0..=20).map(|k| [x * f64::from(k) / 20.0, (0.7 + 0.3 * y).powi(k)]).collect(),
        });
    }
    curves
}

const SIZES: [[f64; 3]; 4] =
    [[900.0, 500.0, 15.0], [360.0, 250.0, 13.0], [1200.0, 700.0, 25.0], [360.0, 250.0, 22.0]];

#[test]
fn every_curve_is_identified_and_no_name_is_in_doubt() {
    let (mut beside, mut listed, mut leaders) = (0, 0, 0);
    for seed in 0..400 {
        let mut random = Random::new(seed);
        let curves = random_curves(&mut random);
        let name =
            |k| format!("{k}{}", &" Nesterov with warm restarts!"[..random.between(0.0, 30.0) as usize]);
        let names: Vec<String> = (0..curves.len()).map(name).collect();
        let mut marks: Vec<Value> =
            names.iter().zip(&curves).map(|(name, spots)| curve(name, spots)).collect();
        marks.push(json!({ "shape": "text", "text": "x", "side": [1, 1], "x": [0.5], "y": [0.5] }));
        let figure = figure_of(&marks, SIZES[seed as usize % SIZES.len()]);
        let (drawing, mut patches, em) = (drawing_of(&figure), patches(&figure), figure.look.font_size);

        let mut identified = [&drawing.beside[..], &drawing.listed].concat();
        identified.sort();
        assert_eq!(identified, names, "seed {seed}");

        let [corner, opposite] = [[0.0, 1.0], [1.0, 0.0]].map(|spot| drawing.frame.place(spot));
        for (index, Patch { from, to, circles, .. }) in patches.iter().enumerate() {
            assert!((0..2).all(|k| from[k] > corner[k] - 0.2 && to[k] < opposite[k] + 0.2), "seed {seed}");
            let is_apart = |other: &Patch| (0..2).any(|k| other.to[k] <= from[k] || other.from[k] >= to[k]);
            assert!(patches[..index].iter().all(is_apart), "seed {seed}");
            assert_eq!(*circles, 0, "seed {seed}");
        }
        if !drawing.listed.is_empty() {
            let legend = patches.pop().unwrap();
            assert_eq!(legend.texts, drawing.listed, "seed {seed}");
            // Its border, and a sample of each.
            assert_eq!(legend.lines.len(), 1 + legend.texts.len(), "seed {seed}");
            let rows = legend.lines[1..].iter().filter(|line| line[0][0] == legend.lines[1][0][0]).count();
            assert!((legend.to[1] - legend.from[1]) / rows as f64 > 11.0, "seed {seed}");
            assert!(drawing.beside.is_empty() || drawing.beside.len() >= drawing.listed.len(), "seed {seed}");
        }

        let placed = |spots: &Vec<Spot>| spots.iter().map(|&spot| drawing.frame.place(spot)).collect();
        let curves: Vec<Vec<Spot>> = curves.iter().map(placed).collect();
        let mut written = 0;
        for Patch { from, to, texts, lines, .. } in &patches {
            assert!(curves.iter().all(|line| distance(*from, *to, line) > 0.0), "seed {seed}");
            let Some(own) = names.iter().position(|name| *name == texts[0]) else { continue };
            // With a leader, it is the leader's start that must be nearest to its own curve.
            let (from, to) = lines.first().map_or((*from, *to), |leader| (leader[0], leader[0]));
            let distances: Vec<f64> = curves.iter().map(|line| distance(from, to, line)).collect();
            assert!(distances[own] < 1.1 * em, "seed {seed}");
            assert!((0..curves.len()).all(|k| k == own || distances[k] > distances[own]), "seed {seed}");
            for leader in lines {
                let is_uncrossed = |spot: Spot| {
                    (0..curves.len()).all(|k| k == own || distance(spot, spot, &curves[k]) > 1.0)
                };
                assert!(layout::along(leader, 1.0).all(is_uncrossed), "seed {seed}");
                assert!(distance(leader[0], leader[0], &leader[1..]) < 2.5 * em, "seed {seed}");
            }
            (written, leaders) = (written + 1, leaders + lines.len());
        }
        assert_eq!(written, drawing.beside.len(), "seed {seed}");
        (beside, listed) = (beside + written, listed + drawing.listed.len());
    }
    assert!(beside > 600 && listed > 600 && leaders > 10, "{beside}, {listed}, {leaders}");
}

#[test]
fn curves_with_room_need_no_legend() {
    let line = |k: u8| curve(&format!("Method {k}"), &[[0.0, 1.0], [1.0, 0.3 * f64::from(k)]]);
    let end = json!({ "shape": "dots", "size": 5, "x": [0.02], "y": [0.1] });
    let short = curve("Winner", &[[0.0, 0.12], [0.02, 0.1]]);
    let drawing = drawing_of(&figure_of(&[line(0), line(1), line(2), short, end], SIZES[0]));
    assert_eq!(drawing.beside, ["Method 0", "Method 1", "Method 2", "Winner"]);
}

#[test]
fn a_mark_outside_the_axes_is_listed_only_if_it_diverges() {
    let mut gone = curve("gone", &[[0.0, 2.0], [1.0, 3.0]]);
    gone["diverges"] = json!(true);
    let rounded = curve("on the axis", &[[0.0, -1e-17], [1.0, -1e-17]]);
    let drawing =
        drawing_of(&figure_of(&[curve("away", &[[2.0, 0.0], [3.0, 1.0]]), gone, rounded], SIZES[0]));
    assert_eq!((drawing.beside, drawing.listed), (vec!["on the axis".into()], vec!["gone".into()]));
}

#[test]
fn the_legend_stays_until_a_curve_reaches_it() {
    let place = |end: f64| {
        let marks = ["upper", "lower"].map(|name| curve(name, &[[0.0, 0.9], [1.0, end]]));
        let figure = figure_of(&marks, SIZES[1]);
        let (legend, frame) = (patches(&figure).pop().unwrap(), drawing_of(&figure).frame);
        assert!(
            distance(legend.from, legend.to, &[[0.0, 0.9], [1.0, end]].map(|spot| frame.place(spot))) > 0.0
        );
        legend.from
    };
    let mut places: Vec<Spot> = (0..=100).map(|k| place(f64::from(k) / 100.0)).collect();
    places.dedup();
    assert_eq!(places.len(), 2);
}

#[test]
fn a_long_legend_takes_columns_and_leaves_the_curves_in_sight() {
    let spots = [[0.0, 0.4], [1.0, 0.3]];
    let marks = Vec::from_iter((0..21).map(|k| curve(&format!("Forward-backward, rule {k}"), &spots)));
    let figure = figure_of(&marks, [930.0, 320.0, 15.0]);
    let (legend, frame) = (patches(&figure).pop().unwrap(), drawing_of(&figure).frame);
    assert_eq!(legend.texts.len(), 21);
    assert!(distance(legend.from, legend.to, &spots.map(|spot| frame.place(spot))) > 0.0);
}

#[test]
fn an_export_lists_only_what_its_own_legend_lacks() {
    let mut marks = ["keyed", "other"].map(|name| curve(name, &[[0.0, 0.0], [1.0, 1.0]]));
    marks[1]["dash"] = json!([4, 2]);
    let mut figure = figure_of(&marks, SIZES[0]);
    figure.annotation =
        serde_json::from_value(json!({ "title": "", "caption": "", "legend": [{}] })).unwrap();
    assert_eq!(drawing_of(&figure).listed, ["other"]);
}

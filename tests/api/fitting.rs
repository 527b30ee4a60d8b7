//! Fitting all points, against NumPy and SciPy, and on input that fixes nothing.

use cocircle::{
    Angle, Circle, Edges, Fit, FitErrorKind, FitNote, Fitting, Groups, Point, Region, Search,
};
use cocircle_geometry::{SeededRng, widening_for_few};

const ALEUTIANS: [(f64, f64); 12] = [
    (52.10, 177.60),
    (51.93, 179.58),
    (51.79, -178.79),
    (51.88, -178.15),
    (52.08, -176.13),
    (52.38, -174.15),
    (52.50, -171.25),
    (52.83, -169.94),
    (53.43, -168.13),
    (53.89, -166.92),
    (54.76, -163.97),
    (55.42, -161.89),
];

fn points(places: &[(f64, f64)]) -> Vec<Point> {
    places.iter().map(|&(lat, lon)| Point::from_lat_lon(lat, lon).unwrap()).collect()
}

#[track_caller]
fn assert_circle(fit: Option<Fit>, [lat, lon, radius]: [f64; 3]) {
    let circle = fit.unwrap().circle();
    let miss = circle.center().distance(Point::from_lat_lon(lat, lon).unwrap()).degrees();
    assert!(miss < 1e-5 && (circle.radius().degrees() - radius).abs() < 1e-5, "{circle:?}");
}

#[track_caller]
fn assert_ratio(ours: f64, theirs: f64, tolerance: f64) {
    assert!((ours / theirs - 1.0).abs() < tolerance, "{ours} against {theirs}");
}

/// The values are those of `numpy.linalg.eigh`, `scipy.optimize.least_squares` and `scipy.stats.f.sf`.
#[test]
fn circles_and_f_test_are_those_of_scipy_with_and_without_weights() {
    let weighted = Fitting::new().weights((1..=12).map(f64::from));
    for (fitting, great, small, [great_rms, small_rms, p, radius_sigma, major]) in [
        (
            Fitting::new(),
            [35.226467, 27.122806, 90.0],
            [64.172083, -179.460097, 12.255599],
            [0.58745816, 0.10471076, 4.7602749e-8, 0.68004974, 0.71933008],
        ),
        (
            weighted,
            [34.205935, 33.325585, 90.0],
            [64.695706, 179.904109, 12.819875],
            [0.50009203, 0.10675423, 2.4269176e-7, 0.8680207, 0.90454492],
        ),
    ] {
        let result = fitting.fit(&points(&ALEUTIANS)).unwrap();
        let group = &result.groups()[0];
        assert_circle(group.great(), great);
        assert_circle(group.small(), small);
        let fit = group.preferred().unwrap();
        assert_ratio(group.great().unwrap().rms().degrees(), great_rms, 1e-6);
        assert_ratio(fit.rms().degrees(), small_rms, 1e-6);
        assert_ratio(group.p_small().unwrap(), p, 1e-5);
        // Ours are widened by Student's t, and by about a fifth for so short an arc.
        assert_ratio(
            fit.radius_sigma().unwrap().degrees(),
            radius_sigma * widening_for_few(9.0) * 1.17,
            0.05,
        );
        assert_ratio(fit.ellipse().major.degrees(), major * widening_for_few(9.0) * 1.17, 0.05);
    }
}

#[test]
fn shared_axis_is_that_of_scipy() {
    let chains = points(&[
        (18.93, -155.26),
        (22.0, -159.5),
        (25.7, -172.0),
        (28.3, -177.3),
        (32.1, 172.3),
        (-50.43, -139.2),
        (-48.2, -148.8),
        (-43.58, -161.49),
        (-36.95, -169.8),
    ]);
    let fitting = Fitting::new().groups("HHHHHLLLL".chars().map(String::from).collect());
    let result = fitting.shared_axis(true).fit(&chains).unwrap();
    assert_circle(result.groups()[0].about_axis(), [66.299888, -66.452997, 71.984831]);
    assert_circle(result.groups()[1].about_axis(), [66.299888, -66.452997, 129.764745]);
    assert_ratio(
        result.axis().unwrap().ellipse().major.degrees(),
        3.9524136 * widening_for_few(5.0),
        0.1,
    );
}

#[test]
fn scale_of_weights_does_not_matter_and_sigmas_are_their_inverse_roots() {
    let circle = |fitting: Fitting| fitting.fit(&points(&ALEUTIANS)).unwrap().groups()[0].small();
    let expected = [64.695706, 179.904109, 12.819875];
    for scale in [1e-300, 1e300] {
        assert_circle(
            circle(Fitting::new().weights((1..=12).map(|n| f64::from(n) * scale))),
            expected,
        );
    }
    let sigmas = (1..=12).map(|n| Angle::from_degrees(0.01 / f64::from(n).sqrt()));
    assert_circle(circle(Fitting::new().sigmas(sigmas)), expected);
}

#[test]
fn weights_are_checked_only_where_they_are_used() {
    let volcanoes = points(&ALEUTIANS);
    let kind = |fitting: Fitting| fitting.fit(&volcanoes).unwrap_err().kind();
    for bad in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        let fitting = Fitting::new().weights([bad].into_iter().chain([1.0; 11]));
        assert_eq!(kind(fitting.clone()), FitErrorKind::InvalidWeight);
        assert!(fitting.among(&[1, 2, 3, 4]).fit(&volcanoes).is_ok());
    }
    assert_eq!(kind(Fitting::new().weights([1.0; 11])), FitErrorKind::Mismatch);
    assert_eq!(kind(Fitting::new().groups(Groups::from_iter(["a"]))), FitErrorKind::Mismatch);
    assert_eq!(kind(Fitting::new().among(&[12])), FitErrorKind::Mismatch);
    assert!(Search::of_radius(Angle::RIGHT).among(&[12]).find(&volcanoes).is_err());
}

#[test]
fn indices_and_a_region_combine_and_members_count_all_points() {
    let east = vec![[-170.0, 50.0], [-150.0, 50.0], [-150.0, 60.0], [-170.0, 60.0]];
    let region = Region::from_map(vec![vec![east]], Edges::Flat).unwrap();
    let listed = [11, 2, 9, 7, 9, 10];
    let volcanoes = points(&ALEUTIANS);
    let fitted = Fitting::new().among(&listed).within(region.clone()).fit(&volcanoes).unwrap();
    assert_eq!(fitted.groups()[0].members(), [7, 9, 10, 11]);
    let search = Search::of_radius(Angle::RIGHT).tolerance(Angle::from_degrees(1.0));
    let found = search.among(&listed).within(region).find(&volcanoes).unwrap();
    assert_eq!(found.circles()[0].members(), [7, 9, 10, 11]);
}

#[test]
fn three_points_give_a_great_circle_and_four_a_small_one_too() {
    let first = |count: usize| Fitting::new().fit(&points(&ALEUTIANS[..count]));
    for count in 0..3 {
        assert_eq!(first(count).unwrap_err().kind(), FitErrorKind::TooFewPoints);
    }
    let three = first(3).unwrap();
    assert!(three.groups()[0].great().is_some() && three.groups()[0].p_small().is_none());
    assert!(matches!(three.notes(), [FitNote::NoSmallCircle { .. }]));
    assert!(first(4).unwrap().groups()[0].p_small().is_some());
}

#[test]
fn repeats_and_antipodes_fix_no_circle_and_two_places_only_a_great_one() {
    let mut random = SeededRng::new(3);
    let special = points(&[(90.0, 0.0), (0.0, 0.0), (0.0, 90.0)]);
    for a in special.into_iter().chain(Vec::from_iter((0..200).map(|_| random.point()))) {
        for on_one_axis in [[a; 5], [a, a.antipode(), a, a.antipode(), a]] {
            let outcome = Fitting::new().fit(&on_one_axis).map_err(|error| error.kind());
            assert_eq!(outcome, Err(FitErrorKind::Undetermined));
        }
        let b = random.point();
        let result = Fitting::new().fit(&[a, b, a, b, a]).unwrap();
        let group = &result.groups()[0];
        assert!(
            group.small().is_none() && group.great().unwrap().rms().degrees() < 1e-9,
            "{group:?}"
        );
    }
}

#[test]
fn exact_points_give_their_circle_and_no_doubts() {
    let mut random = SeededRng::new(4);
    for radius in [0.001, 1.0, 30.0, 89.9, 90.0].repeat(40) {
        let truth = Circle::new(random.point(), Angle::from_degrees(radius));
        let count = random.choose(&[4, 5, 40]);
        let exact = random.points_on(truth, Angle::from_degrees(200.0), Angle::ZERO, count);
        let result = Fitting::new().fit(&exact).unwrap();
        let group = &result.groups()[0];
        let fit = group.preferred().unwrap();
        assert_eq!(group.prefers_small(), radius < 90.0, "{group:?}");
        assert!((fit.circle().radius().degrees() - radius).abs() < 1e-7, "{group:?}");
        assert!(fit.ellipse().major.degrees() < 1e-6 && result.notes().is_empty(), "{result:?}");
    }
}

#[test]
fn group_without_a_circle_stays_in_the_result_with_a_note() {
    let mut volcanoes = points(&ALEUTIANS);
    volcanoes.extend([volcanoes[0]; 3]);
    let names = ["lone", ""].into_iter().chain(["arc"; 10]).chain(["same"; 3]);
    let fitting = Fitting::new().groups(names.collect());
    let result = fitting.fit(&volcanoes).unwrap();
    let fitted = Vec::from_iter(result.groups().iter().map(|it| (it.name(), it.great().is_some())));
    assert_eq!(fitted, [("lone", false), ("", false), ("arc", true), ("same", false)]);
    assert!(matches!(
        result.notes(),
        [
            FitNote::Unnamed { points: 1, .. },
            FitNote::TooFewPoints { .. },
            FitNote::TooFewPoints { .. },
            FitNote::Undetermined { .. }
        ]
    ));
    let about_axis = fitting.shared_axis(true).fit(&volcanoes).unwrap();
    assert!(about_axis.groups().iter().all(|group| group.about_axis().is_some()));
}

#[test]
fn clumps_and_strangers_get_a_warning_and_clean_bands_none() {
    let mut random = SeededRng::new(5);
    let notes = |points: &[Point]| Fitting::new().fit(points).unwrap().notes().to_vec();
    for radius in [0.1, 20.0, 90.0] {
        let circle = Circle::new(random.point(), Angle::from_degrees(radius));
        let disc = Vec::from_iter((0..1000).map(|_| random.point_within(circle)));
        assert!(matches!(notes(&disc)[..], [FitNote::Scattered { .. }]), "{radius}");
        let mut band = random.points_on(circle, Angle::RIGHT * 4.0, circle.radius() / 100.0, 200);
        assert_eq!(notes(&band), [], "{radius}");
        band.extend(&disc[..8]);
        assert!(matches!(notes(&band)[..], [FitNote::Outliers { .. }, ..]), "{radius}");
    }
}

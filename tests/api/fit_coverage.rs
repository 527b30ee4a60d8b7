//! How often the 95% ellipses of fits hold the truth, in seeded scenes.

use cocircle::{Angle, Circle, Fit, FitNote, Fitting, Point};
use cocircle_geometry::SeededRng;

const SCENES: u32 = 400;
/// The 95th percentile of χ² with two degrees of freedom.
const CHI_SQUARED_95: f64 = 5.991;

fn degrees(degrees: f64) -> Angle {
    Angle::from_degrees(degrees)
}

/// Whether the ellipse holds either end of the true axis.
fn holds(fit: Option<Fit>, truth: Point) -> bool {
    let fit = fit.unwrap();
    let center = fit.circle().center();
    let ellipse = fit.ellipse();
    let truth = if center.distance(truth) > Angle::RIGHT { truth.antipode() } else { truth };
    let (sin, cos) = (center.bearing(truth) - ellipse.bearing).sin_cos();
    let per_radian = (cos / ellipse.major.radians()).hypot(sin / ellipse.minor.radians());
    (center.distance(truth).radians() * per_radian).powi(2) < CHI_SQUARED_95
}

#[track_caller]
fn assert_95_percent(name: &str, mut scene: impl FnMut(&mut SeededRng) -> bool) {
    let mut random = SeededRng::new(14);
    let share = (0..SCENES).filter(|_| scene(&mut random)).count() as f64 / f64::from(SCENES);
    println!("{name}: {share}");
    assert!((0.90..=0.99).contains(&share), "{name}: {share}");
}

/// A rim whose radius wanders by some 3%, traced by `count` points with little noise. Its waves have
/// half their power at `corner` periods a turn.
fn traced_rim(random: &mut SeededRng, circle: Circle, corner: f64, count: u32) -> Vec<Point> {
    let waves = Vec::from_iter((1..=30).map(|wave| {
        let strength = 0.01 / f64::from(wave).hypot(corner) * corner;
        (f64::from(wave), strength * random.normal(), strength * random.normal())
    }));
    let point = |step| {
        let bearing = degrees(360.0 * f64::from(step) / f64::from(count));
        let wave = |&(wave, a, b): &(f64, f64, f64)| {
            a * (bearing * wave).cos() + b * (bearing * wave).sin()
        };
        let offset = waves.iter().map(wave).sum::<f64>() + 0.001 * random.normal();
        circle.center().destination(bearing, circle.radius() * (1.0 + offset))
    };
    (0..count).map(point).collect()
}

#[test]
fn ellipse_holds_the_truth_with_independent_noise() {
    for (radius, arc, count) in
        [(90.0, 360.0, 50), (90.0, 60.0, 8), (30.0, 360.0, 50), (30.0, 90.0, 50), (0.01, 180.0, 10)]
    {
        assert_95_percent(
            &format!("{count} points on {arc}° of a circle of {radius}°"),
            |random| {
                let truth = Circle::new(random.point(), degrees(radius));
                let points = random.points_on(truth, degrees(arc), degrees(radius / 100.0), count);
                let result = Fitting::new().fit(&points).unwrap();
                let group = &result.groups()[0];
                holds(if radius == 90.0 { group.great() } else { group.small() }, truth.center())
            },
        );
    }
}

#[test]
fn great_circle_is_preferred_for_its_own_points() {
    assert_95_percent("F test", |random| {
        let truth = Circle::new(random.point(), Angle::RIGHT);
        let points = random.points_on(truth, degrees(150.0), degrees(2.0), 15);
        !Fitting::new().fit(&points).unwrap().groups()[0].prefers_small()
    });
}

#[test]
fn ellipse_holds_the_truth_with_weights_and_with_sigmas() {
    for by_sigmas in [false, true] {
        assert_95_percent(if by_sigmas { "sigmas" } else { "weights" }, |random| {
            let truth = Circle::new(random.point(), degrees(40.0));
            let sigmas = Vec::from_iter((0..60).map(|_| degrees(random.choose(&[0.05, 0.2, 1.0]))));
            let points = Vec::from_iter(
                sigmas.iter().flat_map(|&sigma| random.points_on(truth, Angle::RIGHT, sigma, 1)),
            );
            let fitting = if by_sigmas {
                Fitting::new().sigmas(sigmas)
            } else {
                Fitting::new().weights(sigmas.iter().map(|sigma| 7.0 / sigma.degrees().powi(2)))
            };
            holds(fitting.fit(&points).unwrap().groups()[0].small(), truth.center())
        });
    }
}

#[test]
fn ellipse_holds_the_axis_of_concentric_arcs() {
    assert_95_percent("concentric", |random| {
        let axis = random.point();
        let arc = |radius| {
            random.points_on(Circle::new(axis, degrees(radius)), degrees(40.0), degrees(0.3), 20)
        };
        let points = [25.0, 70.0, 130.0].map(arc).concat();
        let fitting =
            Fitting::new().groups((0..60).map(|index| (index / 20).to_string()).collect());
        holds(fitting.shared_axis(true).fit(&points).unwrap().groups()[0].about_axis(), axis)
    });
}

#[test]
fn ellipse_holds_the_centre_of_a_wandering_rim() {
    assert_95_percent("traced rim", |random| {
        let truth = Circle::new(random.point(), degrees(1.5));
        let result = Fitting::new().fit(&traced_rim(random, truth, 12.0, 500)).unwrap();
        assert!(matches!(result.notes(), [FitNote::Wander { .. }]));
        holds(result.groups()[0].small(), truth.center())
    });
}

/// The waves that measure the wander are faster than the one that moves the centre. Here they have
/// only two thirds of its power, and the ellipse is too small by as much.
#[test]
fn ellipse_of_a_rim_that_wanders_slowly_holds_the_centre_in_85_percent() {
    let mut random = SeededRng::new(14);
    let scene = |_: &u32| {
        let truth = Circle::new(random.point(), degrees(1.5));
        let result = Fitting::new().fit(&traced_rim(&mut random, truth, 6.0, 500)).unwrap();
        holds(result.groups()[0].small(), truth.center())
    };
    assert!((0..SCENES).filter(scene).count() as f64 >= 0.85 * f64::from(SCENES));
}

#[test]
fn shared_axis_allows_for_wander_in_a_group_that_is_not_the_largest() {
    assert_95_percent("traced rim beside a clean one", |random| {
        let axis = random.point();
        let mut points =
            random.points_on(Circle::new(axis, degrees(3.0)), degrees(360.0), degrees(0.002), 201);
        points.extend(traced_rim(random, Circle::new(axis, degrees(1.5)), 12.0, 200));
        let fitting =
            Fitting::new().groups((0..401).map(|index| (index / 201).to_string()).collect());
        holds(fitting.shared_axis(true).fit(&points).unwrap().groups()[0].about_axis(), axis)
    });
}

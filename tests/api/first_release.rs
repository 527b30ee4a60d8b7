//! A program written against the first release. It must go on compiling and passing as it is.

use std::error::Error;
use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use cocircle::{Angle, Circle, Detected, Point, PointError, Search, SearchError};
use serde::Serialize;
use serde::de::{DeserializeOwned, Deserializer, Visitor, value};

/// Quito, Macapá, Libreville, Kisumu and Pontianak lie near the equator, and Tromsø does not.
fn towns() -> [Point; 6] {
    let lats = [-0.18, 0.03, 0.39, -0.09, -0.02, 69.65];
    let lons = [-78.47, -51.07, 9.45, 34.77, 109.34, 18.96];
    std::array::from_fn(|town| Point::from_lat_lon(lats[town], lons[town]).unwrap())
}

#[test]
fn types_keep_their_traits() {
    fn plain<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
    fn value<T: Copy + PartialEq + Serialize + DeserializeOwned>() {}
    fn ordered<T: Default + PartialOrd>() {}
    fn comparable<T: PartialEq>() {}
    fn error<T: Error>() {}

    let _ = [plain::<Angle>, plain::<Point>, plain::<Circle>, plain::<Search>, plain::<Detected>];
    let _ = [plain::<PointError>, plain::<SearchError>, error::<PointError>, error::<SearchError>];
    let _ = [value::<Angle>, value::<Point>, value::<Circle>];
    let _ = [ordered::<Angle>, comparable::<PointError>];
}

#[test]
fn functions_keep_their_signatures() {
    type Outcome = Result<Vec<Detected>, SearchError>;

    let _: [fn(f64) -> Angle; 2] = [Angle::from_degrees, Angle::from_radians];
    let _: [fn(Angle) -> f64; 2] = [Angle::degrees, Angle::radians];
    let _: fn(Angle) -> Angle = Angle::abs;

    let _: fn(f64, f64) -> Result<Point, PointError> = Point::from_lat_lon;
    let _: [fn(Point) -> f64; 2] = [Point::lat, Point::lon];
    let _: fn(Point, Point) -> Angle = Point::distance;

    let _: fn(Point, Angle) -> Circle = Circle::new;
    let _: fn(&Circle) -> Point = Circle::center;
    let _: fn(&Circle) -> Angle = Circle::radius;
    let _: fn(&Circle, Point) -> Angle = Circle::residual;

    let _: fn(Angle) -> Search = Search::of_radius;
    let _: fn() -> Search = Search::of_any_radius;
    let _: [fn(Search, Angle) -> Search; 2] = [Search::dtheta, Search::tolerance];
    let _: fn(Search, usize) -> Search = Search::circles;
    let _: fn(&Search, &[Point]) -> Outcome = Search::run;

    let _: fn(&Detected) -> Circle = Detected::circle;
    let _: fn(&Detected) -> Angle = Detected::tolerance;
    let _: fn(&Detected) -> &[u32] = Detected::members;
    let _: fn(&Detected) -> Option<Circle> = Detected::fit;
    let _: fn(&Detected) -> f64 = Detected::log10_false_alarms;
}

#[test]
fn angles_are_constants_and_have_arithmetic() {
    const HALF: Angle = Angle::from_degrees(-45.0).abs();
    const NUMBERS: [f64; 2] = [HALF.degrees(), Angle::from_radians(2.0).radians()];
    assert_eq!(NUMBERS, [45.0, 2.0]);
    assert_eq!(HALF + HALF, Angle::RIGHT);
    assert_eq!(Angle::RIGHT - HALF * 2.0, Angle::default());
    assert_eq!(-(Angle::RIGHT / 2.0), Angle::ZERO - HALF);
    assert!(matches!(HALF * 2.0, Angle::RIGHT) && Angle::ZERO < HALF);
}

#[test]
fn values_keep_their_serialized_form() -> Result<(), Box<dyn Error>> {
    let circle = Circle::new(Point::from_lat_lon(0.0, 0.0)?, Angle::from_radians(0.5));
    let json = r#"{"center":[1.0,0.0,0.0],"radius":0.5}"#;
    assert_eq!(serde_json::to_string(&circle)?, json);
    assert_eq!(serde_json::from_str::<Circle>(json)?, circle);
    Ok(())
}

/// Fails with the name of the struct that is asked for.
struct StructName;

impl<'de> Deserializer<'de> for StructName {
    type Error = value::Error;

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Self::Error> {
        Err(serde::de::Error::custom("no struct"))
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        _: V,
    ) -> Result<V::Value, Self::Error> {
        Err(serde::de::Error::custom(name))
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        _: &'static [&'static str],
        _: V,
    ) -> Result<V::Value, Self::Error> {
        Err(serde::de::Error::custom(name))
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit
        unit_struct seq tuple tuple_struct map enum identifier ignored_any
    }
}

#[test]
fn formats_that_write_a_structs_name_can_read_it_back() {
    fn name<T: DeserializeOwned + Debug>() -> String {
        T::deserialize(StructName).unwrap_err().to_string()
    }
    assert_eq!([name::<Angle>(), name::<Point>(), name::<Circle>()], ["Angle", "Point", "Circle"]);
}

#[test]
fn errors_keep_their_variants_and_words() {
    let describe = |lat, lon| match Point::from_lat_lon(lat, lon) {
        Err(error @ (PointError::Latitude(_) | PointError::Longitude(_))) => error.to_string(),
        _ => String::new(),
    };
    assert_eq!(describe(95.0, 0.0), "latitude 95 is outside -90 to 90");
    assert_eq!(describe(0.0, 361.0), "longitude 361 is outside -360 to 360");
    assert_eq!(Point::from_lat_lon(95.0, 0.0), Err(PointError::Latitude(95.0)));

    let degrees = Angle::from_degrees;
    let great = || Search::of_radius(Angle::RIGHT);
    let no_grid = "Δθ means nothing with a tolerance or any radius, which use no grid";
    for (search, words) in [
        (great().dtheta(degrees(0.001)), "Δθ must be between 0.01° and 180°, but is 0.001°"),
        (great().dtheta(degrees(1.0)).tolerance(degrees(1.0)), no_grid),
        (Search::of_any_radius().dtheta(degrees(1.0)), no_grid),
        (great().circles(0), "the number of circles must be between 1 and 100, but is 0"),
        (
            great().tolerance(Angle::ZERO),
            "the tolerance must be between 0.0000001° and 90°, but is 0°",
        ),
        (Search::of_radius(Angle::ZERO), "the radius must be at least 0.000001°, but is 0°"),
    ] {
        assert_eq!(search.run(&[]).unwrap_err().to_string(), words);
    }
}

#[test]
fn the_documented_example_finds_the_equator() -> Result<(), SearchError> {
    let search = Search::of_radius(Angle::RIGHT).tolerance(Angle::from_degrees(0.5));
    let found = search.circles(1).run(&towns())?;
    let [equator @ Detected { .. }] = &found[..] else { panic!("{found:?}") };
    assert_eq!(equator.members(), [0, 1, 2, 3, 4]);
    assert!(equator.circle().center().lat().abs() > 89.0);
    assert!(equator.circle().residual(towns()[0]).abs() <= equator.tolerance());
    assert_eq!(equator.fit().map(|fit| fit.radius()), Some(Angle::RIGHT));
    assert!(equator.log10_false_alarms().is_finite());
    Ok(())
}

#[test]
fn a_search_starts_with_two_circles_on_cells_of_half_a_degree() -> Result<(), SearchError> {
    let circles = |search: Search| {
        search.run(&towns()).map(|found| found.iter().map(Detected::circle).collect::<Vec<_>>())
    };
    let search = Search::of_radius(Angle::RIGHT);
    let by_default = circles(search.clone())?;
    assert_eq!(by_default.len(), 2);
    assert_eq!(by_default, circles(search.dtheta(Angle::from_degrees(0.5)).circles(2))?);
    assert!(Search::of_any_radius().run(&[])?.is_empty());
    Ok(())
}

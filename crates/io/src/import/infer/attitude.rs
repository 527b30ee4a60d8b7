//! What a heading says about a direction: `Strike (RHR)`, `dipAzimuth`, `dir_inc`, `trend/plunge`.

/// One angle of a direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Strike,
    DipDirection,
    Dip,
    Trend,
    /// It is a trend beside a plunge, and anyone's guess beside a dip.
    Azimuth,
    Plunge,
    Declination,
    Inclination,
    /// The side that a plane dips to.
    Quadrant,
}

const WORDS: [(Part, &str); 9] = [
    (Part::Strike, "strike strikes strk streichen rumbo"),
    (Part::DipDirection, "dipdir dipdirection dipazimuth dipaz dipazi dipazm ddir dd fallrichtung"),
    (Part::Dip, "dip dips dipangle fallen einfallen fallwinkel pendage buzamiento manteo"),
    (Part::Trend, "trend trends"),
    (Part::Azimuth, "azimuth az azi azm bearing"),
    (Part::Plunge, "plunge plunges"),
    (Part::Declination, "dec decl declination"),
    (Part::Inclination, "inc incl inclination"),
    (Part::Quadrant, "quad quadrant dipquad dipquadrant"),
];
const NEUTRAL: &str = "deg degrees rad radians angle amount value rhr of and";

/// The angles that a heading names, in order, and its other words and numbers.
#[derive(Clone, Debug, Default)]
pub struct Attitude {
    pub parts: Vec<Part>,
    pub others: Vec<String>,
}

impl Attitude {
    /// `words` are in lower case.
    pub fn new(words: impl Iterator<Item = String>) -> Self {
        let mut attitude = Self::default();
        for word in words {
            let is_in = |list: &str| list.split(' ').any(|known| known == word);
            let part = WORDS.iter().find(|(_, list)| is_in(list)).map(|&(part, _)| part);
            let is_direction = is_in("dir direction") || part == Some(Part::Azimuth);
            match (attitude.parts.last_mut(), part) {
                (Some(last @ Part::Dip), Some(Part::Quadrant)) => *last = Part::Quadrant,
                (Some(last @ Part::Dip), _) if is_direction => *last = Part::DipDirection,
                (Some(last @ Part::Plunge), None) if is_direction => *last = Part::Trend,
                (Some(Part::Strike | Part::Trend), _) if is_direction => {}
                (None, Some(Part::Dip)) if attitude.others == ["direction"] => {
                    attitude = Self { parts: vec![Part::DipDirection], others: Vec::new() };
                }
                (_, Some(part)) => attitude.parts.push(part),
                _ if is_in(NEUTRAL) => {}
                _ => attitude.others.push(word),
            }
        }
        attitude
    }
}

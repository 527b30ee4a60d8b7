//! Why a photo is refused.

/// Why there is no panorama, or no analysis of it.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum PhotoError {
    /// The bytes are of another format.
    #[error("this is not a JPEG, PNG or WebP image; save the panorama as one of those")]
    Format,
    /// The decoder gave up.
    #[error("the {format} cannot be decoded: {cause}")]
    Damaged {
        /// Its name.
        format: &'static str,
        /// In the decoder's words.
        cause: String,
    },
    /// The header names too many pixels.
    #[error(
        "the photo has {0} × {1} pixels, and the most is 16384 × 8192; scale it down, \
         which costs no accuracy"
    )]
    TooLarge(usize, usize),
    /// There is no room for a line.
    #[error("the photo has only {0} × {1} pixels, which is too few to show lines")]
    TooSmall(usize, usize),
    /// The samples do not fill whole rows.
    #[error("{0} samples make no whole rows of {1} pixels with 1 to 4 channels each")]
    Samples(usize, usize),
    /// Nothing says which part of the sphere it shows.
    #[error(
        "the photo has {0} × {1} pixels, but a 360° photo is twice as wide as high, and this one \
         has no GPano crop fields to say which part of the sphere it shows; export it as a whole \
         equirectangular panorama"
    )]
    NotTwoToOne(usize, usize),
    /// GPano names another projection.
    #[error("the photo says that its projection is \"{0}\"; export it as equirectangular")]
    Projection(String),
    /// GPano's crop fields cannot be true of these pixels.
    #[error("the photo's GPano crop fields {0}; export it again as an equirectangular panorama")]
    Crop(&'static str),
    /// A setting is out of range.
    #[error("{name} must be between {} and {}{unit} for a photo, but is {value}", range.0, range.1)]
    Setting {
        /// Which one.
        name: &'static str,
        /// What it was given.
        value: f64,
        /// Its least and greatest value.
        range: (f64, f64),
        /// What follows a value.
        unit: &'static str,
    },
}

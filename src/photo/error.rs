//! Why a photo could not be read or searched.

/// Why there is no [`Photo`](super::Photo), or no result. Its text names the cause and the way out,
/// but not the file.
///
/// ```
/// let error = cocircle::photo::Photo::from_pixels(&[0; 400 * 300], 400, 1).unwrap_err();
/// assert!(error.to_string().contains("a 360° photo is twice as wide as high"));
/// ```
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct PhotoError(Cause);

#[derive(Debug, thiserror::Error)]
pub(super) enum Cause {
    #[error(transparent)]
    Io(#[from] std::io::Error),
    #[error(transparent)]
    Photo(#[from] cocircle_photo::PhotoError),
}

impl PhotoError {
    pub(super) fn new(cause: impl Into<Cause>) -> Self {
        Self(cause.into())
    }

    /// The system's error, if the file could not be opened or read.
    pub fn io_error(&self) -> Option<&std::io::Error> {
        match &self.0 {
            Cause::Io(error) => Some(error),
            Cause::Photo(_) => None,
        }
    }
}

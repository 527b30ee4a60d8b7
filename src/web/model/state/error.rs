//! Why a stored state cannot be opened.

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum StoredError {
    #[error("it is damaged or cut short ({0})")]
    Damaged(String),
    #[error("it was made by a newer Cocircle (format {0}); reload the page to update")]
    Newer(u64),
    /// A field or a variant that was added within this format.
    #[error(
        "it was made by a newer Cocircle (this one does not know {0}); reload the page to update"
    )]
    Unknown(String),
}

impl StoredError {
    /// Whether a later release can open what this one cannot.
    pub fn is_from_later_release(&self) -> bool {
        !matches!(self, Self::Damaged(_))
    }
}

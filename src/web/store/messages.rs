//! What the page tells the user besides results.

use super::field::Field;

pub type Messages = &'static MessagesState;

#[derive(Default)]
pub struct MessagesState {
    /// It stays until it is dismissed.
    pub alert: Message,
    /// Why the last value was not taken. The next one clears it.
    pub validation_error: Message,
    pub notice: Message,
    pub file_task: Field<Option<FileTask>>,
}

/// A place for one text at a time.
#[derive(Default)]
pub struct Message {
    pub text: Field<Option<String>>,
}

/// What is being read or written, and how far.
#[derive(Clone)]
pub struct FileTask {
    pub label: String,
    pub fraction: f64,
}

impl MessagesState {
    /// Tells why the file `name` cannot be opened or written, as `verb` has it.
    pub fn show_file_error(&self, verb: &str, name: &str, cause: &str) {
        self.alert.show(format!("Cannot {verb} {name}: {cause}."));
    }
}

impl Message {
    pub fn show(&self, text: String) {
        self.text.set(Some(text));
    }

    pub fn dismiss(&self) {
        self.text.set(None);
    }

    /// Unlike `dismiss`, it disturbs no reader if nothing is shown.
    pub fn dismiss_if_shown(&self) {
        self.text.clear();
    }
}

//! A signal that only the store can write.

use leptos::prelude::*;

/// Reading it is as reading a signal, and so is tracked unless it says otherwise.
pub struct Field<T>(RwSignal<T>);

impl<T> Clone for Field<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Field<T> {}

impl<T: Default + Send + Sync + 'static> Default for Field<T> {
    fn default() -> Self {
        Self::new(T::default())
    }
}

impl<T: Clone + Send + Sync + 'static> Field<T> {
    pub fn get(&self) -> T {
        self.0.get()
    }

    pub fn get_untracked(&self) -> T {
        self.0.get_untracked()
    }
}

impl<T: Send + Sync + 'static> Field<T> {
    pub fn read(&self) -> <RwSignal<T> as Read>::Value {
        self.0.read()
    }

    pub fn read_untracked(&self) -> <RwSignal<T> as ReadUntracked>::Value {
        self.0.read_untracked()
    }

    pub fn track(&self) {
        self.0.track();
    }

    pub(super) fn new(value: T) -> Self {
        Self(RwSignal::new(value))
    }

    pub(super) fn set(&self, value: T) {
        self.0.set(value);
    }

    /// Readers hear of the change when the guard is dropped.
    pub(super) fn write(&self) -> impl std::ops::DerefMut<Target = T> {
        self.0.write()
    }

    /// Tells the readers of a change, though there is none.
    pub(super) fn notify(&self) {
        self.0.notify();
    }
}

impl<T: Send + Sync + 'static> Field<Option<T>> {
    /// Readers hear of it only if there was a value.
    pub(super) fn clear(&self) {
        self.clear_if(|_| true);
    }

    pub(super) fn clear_if(&self, is_due: impl FnOnce(&mut T) -> bool) {
        self.0.maybe_update(|value| value.take_if(is_due).is_some());
    }
}

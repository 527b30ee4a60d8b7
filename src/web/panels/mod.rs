//! The panels of the Explore tab. Lessons borrow some of them.

mod cards;
mod drawer;
mod messages;
pub mod options;
mod scene;
pub mod sliders;
pub mod source;
mod stage;
mod through;
mod timeline;

use leptos::prelude::*;

pub use cards::cards;
pub use drawer::drawer;
pub use messages::messages;
pub use scene::{scene_count, scene_maker};
pub use stage::over_globe;
pub use timeline::timeline;

use super::app::App;
use super::widgets::collapsible;

pub fn explore(app: App) -> AnyView {
    view! {
        <div class="side">
            <section class="stack" aria-label="Points">
                {source::source(app)}
            </section>
            <section class="stack" aria-label="Search">
                {sliders::sliders(app)}
            </section>
            <section class="options" aria-label="More options">
                {collapsible("Method", options::method(app))}
                {collapsible("Through a point", through::through(app))}
                {collapsible("Watch the voting", timeline(app))}
                {collapsible("Sphere and layers", options::view(app))}
                <a class="licences" href="licences.txt" target="_blank">"Licences and credits"</a>
            </section>
        </div>
        <section class="results stack" aria-label="Results">
            {cards::results(app)}
        </section>
    }
    .into_any()
}

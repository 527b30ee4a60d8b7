//! The page.

fn main() {
    cocircle::web::start_page();
}

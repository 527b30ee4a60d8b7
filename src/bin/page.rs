//! The page.

fn main() {
    cocircle::internal::web::page::start();
}

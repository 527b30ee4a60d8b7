//! A worker that votes.

fn main() {
    cocircle::internal::web::worker::start();
}
